// Colors a Matrix Market file with ColPack, and prints the colors and the seconds that it took.
#include <ColPack/ColPackHeaders.h>

#include <chrono>
#include <iostream>

int main(int, char **arguments) {
    ColPack::GraphColoringInterface graph(SRC_FILE, arguments[1], "MM");
    auto start = std::chrono::steady_clock::now();
    graph.Coloring("SMALLEST_LAST", "ACYCLIC_FOR_INDIRECT_RECOVERY");
    std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    std::cout << graph.GetVertexColorCount() << ' ' << taken.count() << std::endl;
}
