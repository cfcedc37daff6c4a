#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define STEP 0.01
#define COUNT 5

typedef struct { double x, y, z, vx, vy, vz, mass; } Body;

static Body body(int index) {
  if (index == 0) return (Body){.mass = 40.0};
  double radius = 6.0 * index;
  return (Body){.x = radius, .z = 0.1 * index, .vy = sqrt(40.0 / radius), .mass = 0.004 / index};
}

static void advance(Body *bodies) {
  for (int i = 0; i < COUNT; i++) {
    for (int j = i + 1; j < COUNT; j++) {
      double dx = bodies[i].x - bodies[j].x;
      double dy = bodies[i].y - bodies[j].y;
      double dz = bodies[i].z - bodies[j].z;
      double square = dx * dx + dy * dy + dz * dz;
      double pull = STEP / (square * sqrt(square));
      double on_i = bodies[j].mass * pull, on_j = bodies[i].mass * pull;
      bodies[i].vx -= dx * on_i;
      bodies[i].vy -= dy * on_i;
      bodies[i].vz -= dz * on_i;
      bodies[j].vx += dx * on_j;
      bodies[j].vy += dy * on_j;
      bodies[j].vz += dz * on_j;
    }
  }
  for (int i = 0; i < COUNT; i++) {
    bodies[i].x += STEP * bodies[i].vx;
    bodies[i].y += STEP * bodies[i].vy;
    bodies[i].z += STEP * bodies[i].vz;
  }
}

static double kinetic_energy(const Body *bodies) {
  double energy = 0.0;
  for (const Body *b = bodies; b < bodies + COUNT; b++)
    energy += 0.5 * b->mass * (b->vx * b->vx + b->vy * b->vy + b->vz * b->vz);
  return energy;
}

int main(int argc, char **argv) {
  Body bodies[COUNT];
  for (int index = 0; index < COUNT; index++) bodies[index] = body(index);
  for (long steps = atol(argv[1]); steps > 0; steps--) advance(bodies);
  printf("%.17g\n", kinetic_energy(bodies));
}
