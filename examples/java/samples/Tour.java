// The corners of Java 1.4, in a program that prints what each gives.

import java.util.*;;
import java.io.Serializable;

interface Shape extends Serializable, Cloneable {
  int SIDES[] = {3, 4,}, NONE = 0;
  double area() throws IllegalStateException;
  class Unit { static final int SIZE = 1; };
};

public strictfp class Tour implements Shape {
  static int count, table[][] = {{1}, {,}, {2, 3}};
  static { count = 1; }
  { count++; };
  private transient volatile long seen = 0xCAFEL + 017 + 0l;

  Tour() { this(2); }
  Tour(final int times) { super(); count *= times; }

  public double area() { return 1. + .5 + 1e1 + 2f + 3D + 09.5 + 1.e-1F * 0; }
  synchronized int row(int index[])[] { return table[index[0]]; }
  String name() { return "tour"; }

  class Inner {
    String name() { return Tour.this.name() + Tour.super.equals(Tour.this); }
  }

  static class Outside extends Inner {
    Outside(Tour tour) { tour.super(); }
    String name() { return "outside " + super.name(); }
  }

  static void show(Object value) { System.out.println(value); }

  static void literals() {
    show("" + '\'' + '"' + '\101' + '\u0042' + '\u005c\u005c' + "\"\60\uuu0031 /* kept */ // too");
    int größe = 1, $_ = 2, \u0061b = 3, \u03c0 = 4; // \\u is no escape, but this one is: \u000a $_++;
    show("" + (gr\u00f6\u00dfe + $_ + ab + π) /***/);
    show(int[].class.getName() + void.class + String[][].class.getName() + Map.Entry.class.getName());
  }

  static void operators() {
    int a = 7, b = 2;
    Object text = "text";
    show("" + ((a) - b) + (int) -a + (int) (char) +b + ((String) text).length() + ((a) != b));
    show("" + (a+++b) + (a - -b) + - -a + (a-- - --b) + (~a >>> 28 << 1 >> 1) + (a & b | a ^ b));
    a >>>= b <<= 1;
    show(a < b == b > a && !(text instanceof int[]) ? a > 0 ? "first" : "second" : "third");
    show("" + new int[2][3][].length + new int[] {4, 5}.length + (new int[1])[0]);
  }

  static void statements() {
    java.util.List[] lists = {new ArrayList()};
    lists[0].add("x");
    outer:
    for (int i = 0, j = 9; ; i++, j--) {
      switch (i) {
        case 0:
        case 'a' - 96: continue outer;
        default: int k = j; show("" + k); break outer;
      }
    }
    if (count > 0) if (count < 0) show("never"); else show("the nearest if");
    do ; while (false);
    try { throw new Error(); } catch (final Error e) { show("caught"); } finally { show("finally"); }
    synchronized (lists) { assert lists.length == 1 : "one list"; }
  }

  public static void main(String args[]) {
    literals();
    operators();
    statements();
    final class Local { public String toString() { return "local"; } }
    Tour tour = new Tour();
    show(new Local() + " " + tour.new Inner().name() + " " + new Outside(tour).name());
    new Runnable() { public void run() { show("anonymous " + count); } }.run();
    show(tour.area() + " " + tour.row(new int[] {2})[1] + " " + tour.seen + " " + Unit.SIZE);
  }
}
