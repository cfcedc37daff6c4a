// Takes stock, and writes it as a table. The data is made up.

import std.mu.languages;
import totals;

lang sql:SQL[
  CREATE TABLE Stock (item, count, price);
  INSERT INTO Stock VALUES ("nuts & bolts", 40, 2), ("hinges", 0, 7), ("hammers", 3, 19)
];

lang letL:Let[
  // A language of our own, as a triple. Its phrase sees all of the host's state, but the unloader
  // keeps only the value, so whatever the phrase changes is forgotten.
  let whatIf = (
    eval,
    fun(host, phrase) with(host, apart(host, phrase)),
    fun(end, host) give(host, head(end.stack))
  ) in

  let worth() = lang totalsL:Totals[
    sum row in lang sql:SQL[SELECT count, price FROM Stock] of head(row) * head(tail(row))
  ] in

  let ordered = lang whatIf:Mu[lang sql:SQL[INSERT INTO Stock VALUES ("saws", 5, 24)]; worth()] in
  let held = lang sql:SQL[SELECT item, count FROM Stock WHERE count > 0] in

  // HTML cannot reach the tables, so all that it shows is worked out before it.
  let now = worth() in
  lang html:HTML[
    <TABLE>
      <TR> for title in ["Item", "Count"] do <TH> title </TH> </TR>
      for item, count in held do
        <TR> <TD> item </TD> <TD> count </TD> </TR>
      <TR> <TH> "Worth" </TH> <TD> now </TD> </TR>
      <TR> <TH> "With the saws on order" </TH> <TD> ordered </TD> </TR>
    </TABLE>
  ]
]
