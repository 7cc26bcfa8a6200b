// Cartan matrices and graded dimensions of Specht modules.
#pragma once
#include "matrices/matrix.hpp"

namespace ak {

// The upper triangle of the transpose of a matrix times itself.
inline void gram(const Matrix& matrix, bool graded, Arrays& out, Job& job) {
    Pulse pulse(job);
    PolynomialTable table(out);
    std::vector<Entry> dense(matrix.rows.size(), Entry{});
    std::vector<i64> sum;
    std::vector<u64> c;
    int least = 0;  // of the exponents so far
    for (u32 j = 0; j < matrix.labels.size(); ++j) {
        matrix.for_each(j, [&](u32 row, const Entry& entry) {
            dense[row] = entry;
            if (graded) least = std::min(least, entry.lowest);
        });
        for (u32 k = 0; k <= j; ++k) {
            pulse.tick();
            if (!matrix.may_meet(j, k)) continue;
            sum.assign(graded ? matrix.column(j).top_degree + matrix.column(k).top_degree - 2 * least + 1 : 1,
                       0);
            matrix.for_each(k, [&](u32 row, const Entry& a) {
                const Entry& b = dense[row];
                if (!b.length) return;
                if (!graded) return void(sum[0] = multiply_add(sum[0], a.at_one(), b.at_one()));
                i64* at = &sum[a.lowest + b.lowest - 2 * least];
                for (u32 s = 0; s < a.length; ++s)
                    for (u32 t = 0; t < b.length; ++t)
                        at[2 * (s + t)] = multiply_add(at[2 * (s + t)], a[s], b[t]);
            });
            pulse.tick(matrix.column(k).entries);
            int lowest = 0;
            if (!compress(sum, lowest, c)) continue;
            out.rows.push_back(k);
            out.values.push_back(table.intern(lowest + 2 * least, c));
        }
        out.starts.push_back(out.rows.size());
        matrix.for_each(j, [&](u32 row, const Entry&) { dense[row].length = 0; });
    }
}

// A Laurent polynomial with big coefficients, each of a fixed number of 32-bit limbs.
struct BigLaurent {
    int lowest = 0;
    std::vector<u32> limbs;
};

// Count standard tableaux by degree, for shapes of one size, by the branching rule.
inline std::vector<BigLaurent> count_tableaux(const Space& space, int size, const Parts& parts, size_t limbs,
                                              Job& job) {
    struct Edge {
        u32 parent, child;
        int shift;
    };
    Pulse pulse(job);
    const Abacus abacus(space.level(), size);
    KeyTable layer = read_shapes(abacus, parts, pulse);
    std::vector<std::vector<Edge>> edges(size);
    std::vector<std::pair<i64, Node>> nodes;  // with their residues
    Shape shape;
    for (int n = size; n > 0; --n) {
        KeyTable below(abacus.words());
        for (u32 id = 0; id < layer.size(); ++id) {
            nodes.clear();
            for_nodes(space, abacus, layer[id], nullptr,
                      [&](int c, int j, Node node) { nodes.emplace_back(space.residue(c, j), node); });
            for (const auto& [i, node] : nodes) {
                if (node.sign > 0) continue;
                int before = 0;
                for (const auto& [j, other] : nodes)
                    before += other.sign * ((j == i) & (other.key < node.key));
                shape.assign(layer[id], layer[id] + abacus.words());
                Abacus::flip_node(shape.data(), node.bit);
                edges[n - 1].push_back({id, below.intern(shape.data()), before});
                pulse.tick(abacus.words() + nodes.size());
            }
        }
        layer = std::move(below);
    }
    std::vector<BigLaurent> counts(1, BigLaurent{0, std::vector<u32>(limbs)});
    counts[0].limbs[0] = 1;
    for (const auto& step : edges) {
        std::vector<BigLaurent> above(step.empty() ? 0 : step.back().parent + 1, BigLaurent{FAR_DEGREE, {}});
        for (const Edge& edge : step)
            above[edge.parent].lowest =
                std::min(above[edge.parent].lowest, counts[edge.child].lowest + edge.shift);
        for (const Edge& edge : step) {
            const BigLaurent& term = counts[edge.child];
            BigLaurent& sum = above[edge.parent];
            const size_t start = limbs * (term.lowest + edge.shift - sum.lowest);
            sum.limbs.resize(std::max(sum.limbs.size(), start + term.limbs.size()));
            for (size_t t = 0; t < term.limbs.size();) {
                u64 carry = 0;
                for (size_t end = t + limbs; t < end; ++t, carry >>= 32)
                    sum.limbs[start + t] = u32(carry += u64(sum.limbs[start + t]) + term.limbs[t]);
                if (carry) overflow();
            }
            pulse.tick(term.limbs.size());
        }
        counts = std::move(above);
    }
    return counts;
}

}  // namespace ak
