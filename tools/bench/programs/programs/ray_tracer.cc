#include <cmath>
#include <cstdio>
#include <vector>

struct Vector { double x, y, z; };
struct Sphere { Vector centre; double radius; Vector colour; };
struct Ray { Vector origin, direction; };
struct Hit { double distance; const Sphere *sphere; };
using Scene = std::vector<Sphere>;

static Vector operator+(Vector a, Vector b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
static Vector operator-(Vector a, Vector b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
static Vector operator*(Vector a, double k) { return {a.x * k, a.y * k, a.z * k}; }
static double dot(Vector a, Vector b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
static Vector unit(Vector a) { return a * (1 / sqrt(dot(a, a))); }

static const Vector LIGHT = unit({1, 2, -1});

static Hit intersect(const Scene &scene, const Ray &ray) {
  Hit nearest = {0, nullptr};
  for (auto &sphere : scene) {
    Vector offset = sphere.centre - ray.origin;
    double along = dot(offset, ray.direction);
    double square = along * along - dot(offset, offset) + sphere.radius * sphere.radius;
    if (square < 0) continue;
    double distance = along - sqrt(square);
    if (distance > 0.001 && (!nearest.sphere || distance < nearest.distance))
      nearest = {distance, &sphere};
  }
  return nearest;
}

static Vector trace(const Scene &scene, const Ray &ray, int depth) {
  Hit hit = intersect(scene, ray);
  if (!hit.sphere) return {0.2, 0.3, 0.5};
  Vector point = ray.origin + ray.direction * hit.distance;
  Vector normal = unit(point - hit.sphere->centre);
  double light = dot(normal, LIGHT);
  if (light < 0 || intersect(scene, {point, LIGHT}).sphere) light = 0;
  Vector colour = hit.sphere->colour * (0.1 + light);
  if (depth == 0) return colour;
  Vector bounce = ray.direction - normal * (2 * dot(ray.direction, normal));
  return colour + trace(scene, {point, bounce}, depth - 1) * 0.5;
}

int main(int, char **argv) {
  long width = atol(argv[1]), total = 0;
  Scene scene = {{{0, -101, 5}, 100, {0.5, 0.5, 0.5}}};
  for (int i = 0; i < 12; i++) {
    Vector centre = {i % 4 * 1.5 - 2.25, i / 4 * 1.25 - 0.5, 5.0 + i % 3};
    scene.push_back({centre, 0.6, {i / 12.0, 0.5, 1 - i / 12.0}});
  }
  for (long y = 0; y < width; y++) {
    for (long x = 0; x < width; x++) {
      Vector direction = unit({double(x) / width - 0.5, 0.5 - double(y) / width, 1});
      Vector colour = trace(scene, {{0, 0, 0}, direction}, 4);
      total += long(255 * (colour.x + colour.y + colour.z));
    }
  }
  printf("%ld\n", total);
}
