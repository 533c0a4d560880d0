package dev.sinclair.kernel;

/**
 * Two cache lines before the fields of an object that one thread writes often. The collector may move two threads'
 * objects side by side, and they would then take the line from each other.
 */
abstract class Padding {
    int gap;
    long p0, p1, p2, p3, p4, p5, p6, p7, p8, p9, p10, p11, p12, p13, p14, p15;
}
