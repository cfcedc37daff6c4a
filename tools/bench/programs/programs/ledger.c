#include <stdio.h>
#include <stdlib.h>

enum { ACCOUNTS = 1000 };

typedef struct {
  enum { DEPOSIT, WITHDRAWAL, TRANSFER } type;
  long account, to, amount;
} Event;

typedef struct {
  struct { long balance, entries; } accounts[ACCOUNTS];
  long booked, refused;
} Bank;

static Event event(long seed) {
  long account = seed / 256 % ACCOUNTS, amount = seed / 65536 % 500;
  switch (seed / 16 % 4) {
  case 0: return (Event){DEPOSIT, account, 0, amount};
  case 1: return (Event){WITHDRAWAL, account, 0, amount};
  default: return (Event){TRANSFER, account, seed / 1024 % ACCOUNTS, amount};
  }
}

static void book(Bank *bank, long id, long amount) {
  bank->accounts[id].balance += amount;
  bank->accounts[id].entries++;
  bank->booked++;
}

static void handle(Bank *bank, Event event) {
  if (event.type == DEPOSIT) {
    book(bank, event.account, event.amount);
  } else if (bank->accounts[event.account].balance < event.amount) {
    bank->refused++;
  } else {
    book(bank, event.account, -event.amount);
    if (event.type == TRANSFER) book(bank, event.to, event.amount);
  }
}

int main(int argc, char **argv) {
  static Bank bank;
  for (long id = 0; id < ACCOUNTS; id++) bank.accounts[id].balance = 100;
  long seed = 1;
  for (long left = atol(argv[1]); left > 0; left--) {
    seed = seed * 48271 % 2147483647;
    handle(&bank, event(seed));
  }
  printf("%ld %ld %ld %ld\n", bank.booked, bank.refused, bank.accounts[7].balance,
         bank.accounts[7].entries);
}
