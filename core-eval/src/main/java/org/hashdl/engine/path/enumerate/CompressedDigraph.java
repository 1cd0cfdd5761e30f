package org.hashdl.engine.path.enumerate;

import it.unimi.dsi.fastutil.ints.IntList;

/** A small directed graph in compressed sparse rows. */
final class CompressedDigraph {
  private final int[] starts;
  private final int[] heads;

  CompressedDigraph(int vertexCount, IntList tails, IntList heads) {
    starts = new int[vertexCount + 1];
    for (int i = 0; i < tails.size(); i++) {
      starts[tails.getInt(i)]++;
    }
    for (int vertex = 0; vertex < vertexCount; vertex++) {
      starts[vertex + 1] += starts[vertex];
    }
    this.heads = new int[heads.size()];
    for (int i = 0; i < tails.size(); i++) {
      this.heads[--starts[tails.getInt(i)]] = heads.getInt(i);
    }
  }

  int start(int vertex) {
    return starts[vertex];
  }

  int end(int vertex) {
    return starts[vertex + 1];
  }

  int head(int arc) {
    return heads[arc];
  }

  int count() {
    return heads.length;
  }
}
