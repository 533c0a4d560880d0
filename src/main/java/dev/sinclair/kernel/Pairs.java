package dev.sinclair.kernel;

import java.util.Arrays;

/**
 * A neighbour list for consecutive blocks of slots. An entry {@code j} of the block at slot {@code i} stands for the
 * pairs {@code (i + lane, j + lane)}, one for each lane. With one lane this is the usual half list. Pairs beyond the
 * cut-off may be listed, and count for nothing.
 *
 * @param first the slot of the first block
 * @param start where each block's entries begin in {@code partners}, and at last where they end
 */
public record Pairs(int lanes, int first, int[] start, int[] partners) {

    public int blocks() {
        return start.length - 1;
    }

    public int slot(int block) {
        return first + block * lanes;
    }

    public int entries(int block) {
        return start[block + 1] - start[block];
    }

    /** The list of some of the blocks. */
    public Pairs range(int from, int to) {
        int[] starts = new int[to - from + 1];
        Arrays.setAll(starts, block -> start[from + block] - start[from]);
        return new Pairs(lanes, slot(from), starts, Arrays.copyOfRange(partners, start[from], start[to]));
    }

    public int entries() {
        return start[blocks()];
    }
}
