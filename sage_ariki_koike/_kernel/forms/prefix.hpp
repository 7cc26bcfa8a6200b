// The first letters of a word, as a projective module: dense, and perhaps cut down to a summand.
//
// In each Specht module it has a space with a form. The chains that are kept, its *leaves*, are as
// many as that space has dimensions. A leaf turns each open part into a vector of such a space.
#pragma once
#include "forms/dense.hpp"
#include "forms/tableaux.hpp"

namespace ak {

template <class Ring>
struct Cell {
    struct Leaf {
        u32 edge, below;  // its last step, and the leaf of the child that it continues
        int degree;
    };
    Few<Leaf, 4> leaves;
    // The *wide* space is the sum, over the edges, of the spaces of the children.
    Few<size_t, 4> offsets = Few<size_t, 4>(1, 0);
    bool is_wide = true;
    Dense<Ring> change;  // from the wide space to this one, unless they are the same
    Dense<Ring> form;    // divided by g(t)

    size_t wide() const { return offsets.back(); }
};

template <class Ring>
class Prefix {
  public:
    using Chosen = std::vector<std::vector<u32>>;          // for each shape, some leaves, increasing
    using Values = std::vector<std::vector<Dense<Ring>>>;  // [shape][tableau], a row for each of those

    const Ring& ring;
    const Diagrams& diagrams;
    Chains chains;
    std::vector<std::vector<Cell<Ring>>> cells;  // by level and shape

    Prefix(const Ring& ring, const Diagrams& diagrams)
        : ring(ring), diagrams(diagrams), chains(diagrams.vacuum()) {
        Cell<Ring>& cell = cells.emplace_back(1)[0];
        cell.leaves.push_back({0, 0, 0});
        cell.offsets.push_back(1);
        cell.form = Dense<Ring>::identity(ring, 1);
    }
    size_t length() const { return cells.size() - 1; }

    // Induce along the next level of `chains`, and keep all leaves.
    void induce() {
        const Level& level = *chains[cells.size()];
        const Seminormal<Ring> seminormal(ring, diagrams);
        std::vector<Cell<Ring>> above(level.shapes.size());
        for (u32 la = 0; la < above.size(); ++la) {
            Cell<Ring>& cell = above[la];
            const std::vector<Edge>& edges = level.edges[la];
            for (u32 e = 0; e < edges.size(); ++e) {
                const auto& leaves = cells.back()[edges[e].child].leaves;
                for (u32 a = 0; a < leaves.size(); ++a)
                    cell.leaves.push_back({e, a, leaves[a].degree + edges[e].degree});
                cell.offsets.push_back(cell.leaves.size());
            }
            cell.form = Dense<Ring>(cell.wide(), cell.wide());
            for (u32 e = 0; e < edges.size(); ++e) {
                const Dense<Ring>& form = cells.back()[edges[e].child].form;
                const auto weight = seminormal.weight(level.readings[la], edges[e].places);
                for (size_t a = 0, at = cell.offsets[e]; a < form.rows; ++a)
                    add_multiple(ring, cell.form[at + a] + at, weight, form[a], form.columns);
            }
        }
        cells.push_back(std::move(above));
    }

    // The values of the chosen leaves of level l on the tableaux of a layer.
    Values evaluate(size_t l, Layer<Ring>& layer, const Chosen& chosen, const Team& team) const {
        Values values(layer.size());
        for (u32 la = 0; la < layer.size(); ++la) values[la].resize(layer[la].shapes.size());
        if (!l) {
            for (Dense<Ring>& value : values[0]) value = Dense<Ring>::identity(ring, chosen[0].size());
            return values;
        }
        const Level& level = *chains[l];
        Chosen needed(cells[l - 1].size());
        std::vector<std::pair<u32, u32>> tasks;
        double work = 0;
        for (u32 la = 0; la < layer.size(); ++la) {
            if (layer[la].shapes.empty()) continue;
            for (u32 a : chosen[la]) {
                const auto& leaf = cells[l][la].leaves[a];
                needed[level.edges[la][leaf.edge].child].push_back(leaf.below);
            }
            for (u32 s = 0; s < layer[la].shapes.size(); s += BATCH) tasks.emplace_back(la, s);
            for (u32 shape : layer[la].shapes) work += double(chosen[la].size()) * cells[l][shape].wide();
        }
        for (auto& leaves : needed) {
            std::sort(leaves.begin(), leaves.end());
            leaves.erase(std::unique(leaves.begin(), leaves.end()), leaves.end());
        }
        auto follow = [&](u32 la, u32 e) {
            return std::any_of(chosen[la].begin(), chosen[la].end(),
                               [&](u32 a) { return cells[l][la].leaves[a].edge == e; });
        };
        Layer<Ring> below = descend(ring, diagrams, level, *chains[l - 1], layer, follow, team);
        const Values earlier = evaluate(l - 1, below, needed, team);
        team.if_worth(work).for_each(tasks.size(), [&](size_t t, unsigned, Pulse& pulse) {
            const auto [la, first] = tasks[t];
            for (u32 s = first; s < first + BATCH && s < layer[la].shapes.size(); ++s) {
                const Cell<Ring>& target = cells[l][layer[la].shapes[s]];
                Dense<Ring> x(chosen[la].size(), target.wide());
                for (size_t row = 0; row < x.rows; ++row) {
                    const auto& leaf = cells[l][la].leaves[chosen[la][row]];
                    const u32 child = level.edges[la][leaf.edge].child;
                    const size_t a = std::lower_bound(needed[child].begin(), needed[child].end(), leaf.below)
                                     - needed[child].begin();
                    const auto& table = layer[la].edges[leaf.edge];
                    for (size_t m = table.starts[s]; m < table.starts[s + 1]; ++m) {
                        const auto& move = table.moves[m];
                        const Dense<Ring>& value = earlier[child][move.tableau];
                        add_multiple(ring, x[row] + target.offsets[move.edge], move.coefficient, value[a],
                                     value.columns);
                    }
                }
                pulse.tick(x.entries.size());
                x = tidied(ring, std::move(x));
                values[la][s] = target.is_wide ? std::move(x) : times(ring, x, target.change, pulse);
            }
        });
        return values;
    }

  private:
    static constexpr u32 BATCH = 16;  // tableaux that a thread takes at a time
};

}  // namespace ak
