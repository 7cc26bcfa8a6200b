// The open parts that arise as steps are undone, with the moves between them tabulated once.
#pragma once
#include "common/team.hpp"
#include "forms/seminormal.hpp"

namespace ak {

// Tableaux with the residue sequence of the row-by-row tableau of one shape, which we call theirs.
template <class Ring>
struct Tableaux {
    struct Move {
        u32 tableau;  // among those of the child
        u32 edge;     // the step that it closes, among those of the tableau's own shape
        typename Ring::Value coefficient;
    };
    struct Moves {
        Few<size_t, 4> starts;
        Few<Move, 1> moves;
    };
    KeyTable open;
    Few<u32, 4> shapes;        // the shape of each, in the same level
    std::vector<Moves> edges;  // for the edges that are followed

    explicit Tableaux(int size) : open(size) {}
    u32 add(const u32* nodes, u32 shape) {
        const u32 id = open.intern(nodes);
        if (id == shapes.size()) shapes.push_back(shape);
        return id;
    }
};
template <class Ring>
using Layer = std::vector<Tableaux<Ring>>;  // by shape of a level

template <class Ring>
Layer<Ring> empty_layer(const Level& level) {
    return Layer<Ring>(level.shapes.size(), Tableaux<Ring>(level.size));
}

// Tabulate the edges for which follow(shape, edge) holds, and return the tableaux that they lead to.
// A term is dropped if the earlier letters cannot reach the shape of its open part.
template <class Ring, class Follow>
Layer<Ring> descend(const Ring& ring, const Diagrams& diagrams, const Level& level, const Level& below,
                    Layer<Ring>& layer, Follow follow, const Team& team) {
    struct Incoming {
        u32 la, e;
    };
    std::vector<Few<Incoming, 4>> incoming(below.shapes.size());
    double work = 0;
    for (u32 la = 0; la < layer.size(); ++la) {
        if (layer[la].shapes.empty()) continue;
        layer[la].edges.resize(level.edges[la].size());
        for (u32 e = 0; e < level.edges[la].size(); ++e)
            if (follow(la, e)) {
                incoming[level.edges[la][e].child].push_back({la, e});
                work += double(layer[la].shapes.size()) * level.size;
            }
    }
    Layer<Ring> result = empty_layer<Ring>(below);
    team.if_worth(work).for_each(incoming.size(), [&](size_t child, unsigned, Pulse& pulse) {
        thread_local typename Seminormal<Ring>::Buffers buffers;
        const Seminormal<Ring> seminormal(ring, diagrams);
        for (auto [la, e] : incoming[child]) {
            Tableaux<Ring>& from = layer[la];
            auto& table = from.edges[e];
            table.starts.grow(from.shapes.size() + 1);
            for (u32 s = 0; s < from.shapes.size(); ++s) {
                const Sequence& reading = level.readings[from.shapes[s]];
                const std::vector<Edge>& steps = level.edges[from.shapes[s]];
                seminormal.undo(
                    from.open[s], level.size, level.edges[la][e].places, buffers,
                    [&](const u32* nodes, const auto& c) {
                        pulse.tick(level.size);
                        const u32 *set = nodes + below.size, *end = nodes + level.size;
                        auto in_set = [&](u32 place) { return std::find(set, end, reading[place]) != end; };
                        for (u32 u = 0; u < steps.size(); ++u)
                            if (std::all_of(steps[u].places.begin(), steps[u].places.end(), in_set))
                                return table.moves.push_back(
                                    {result[child].add(nodes, steps[u].child), u, c});
                    });
                table.starts[s + 1] = table.moves.size();
            }
        }
    });
    return result;
}

}  // namespace ak
