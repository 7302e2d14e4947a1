"""Print the connected planar graphs with 2 to N vertices as graph6. The atlas ends at N = 7."""

import sys

import networkx as nx

if __name__ == "__main__":
    for graph in nx.graph_atlas_g():
        if 2 <= len(graph) <= int(sys.argv[1]) and nx.is_connected(graph) and nx.is_planar(graph):
            sys.stdout.buffer.write(nx.to_graph6_bytes(graph, header=False))
