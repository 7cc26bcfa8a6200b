// The chains of shapes that a word of divided powers allows, in the convention 'left restricted'.
//
// A node is named by its bit on the abacus, which is its content plus a constant that is far
// apart for different components: the number x of the seminormal form.
#pragma once
#include <map>
#include <memory>

#include "common/space.hpp"
#include "forms/counts.hpp"

namespace ak {

struct Letter {
    i64 i = 0;
    int k = 0;
    bool operator==(const Letter& other) const { return i == other.i && k == other.k; }
    bool operator<(const Letter& other) const { return std::pair(i, k) < std::pair(other.i, other.k); }
};
using Word = std::vector<Letter>;

// The number of nodes in a word, or in its first letters.
inline int size_of(const Word& word, size_t letters) {
    return std::accumulate(word.begin(), word.begin() + letters, 0,
                           [](int sum, Letter x) { return sum + x.k; });
}
inline int size_of(const Word& word) { return size_of(word, word.size()); }

// A list of nodes: a standard tableau, or the nodes of a step.
using Sequence = std::vector<u32>;

using Places = Few<u32, 6>;

// The last step of a chain.
struct Edge {
    u32 child;
    int degree;
    Places places;  // of its nodes in the row-by-row list of the larger shape, increasing
};

// The shapes after some letters.
struct Level {
    Letter letter;  // the last of them
    int size = 0;
    KeyTable shapes;
    std::vector<Sequence> readings;  // the nodes of each shape, row by row
    std::vector<std::vector<Edge>> edges;
};
using Chains = std::vector<std::shared_ptr<const Level>>;  // from the vacuum up

class Diagrams {
    std::vector<i64> residues_;

    template <class Visit>
    static void subsets(const Nodes& nodes, size_t from, int sign, int left, int before, int sum, u32* shape,
                        Sequence& chosen, Visit& visit) {
        if (!left) return visit(sum);
        for (size_t t = from; t + left <= nodes.size(); before += nodes[t++].sign) {
            if (nodes[t].sign != sign) continue;
            chosen.push_back(nodes[t].bit);
            Abacus::flip_node(shape, nodes[t].bit);
            subsets(nodes, t + 1, sign, left - 1, before + sign, sum + before, shape, chosen, visit);
            Abacus::flip_node(shape, nodes[t].bit);
            chosen.pop_back();
        }
    }
    // The level of those `candidates` that the letter reaches from `below`.
    std::shared_ptr<const Level> link(const Level& below, Letter letter, const KeyTable& candidates,
                                      Pulse& pulse) const {
        auto level =
            std::make_shared<Level>(Level{letter, below.size + letter.k, KeyTable(abacus.words()), {}, {}});
        level->edges.reserve(candidates.size()), level->readings.reserve(candidates.size());
        neighbours(
            candidates, letter, -1, pulse, [&](u32 id, const u32* child, const Sequence& nodes, int degree) {
                Edge edge{below.shapes.find(child), degree, {}};
                if (edge.child == NONE) return;
                if (level->shapes.intern(candidates[id]) == level->edges.size()) {
                    level->edges.emplace_back();
                    level->readings.push_back(reading(candidates[id], level->size));
                }
                const Sequence& all = level->readings.back();
                for (u32 node : nodes)
                    edge.places.push_back(u32(all.rend() - std::find(all.rbegin(), all.rend(), node) - 1));
                std::sort(edge.places.begin(), edge.places.end());
                level->edges.back().push_back(std::move(edge));
            });
        return level;
    }

  public:
    Space space;
    Abacus abacus;

    Diagrams(i64 e, const std::vector<i64>& charge, int size) : abacus(int(charge.size()), size) {
        space.set_e(e);
        space.charge = charge;
        space.component_first = true;
        space.component_sign = -1;
        space.content_sign = 1;
        for (int c = 0; c < abacus.level; ++c)
            for (int j = -32 * abacus.half; j < 32 * abacus.half; ++j)
                residues_.push_back(space.residue(c, j));
    }
    size_t nodes() const { return residues_.size(); }
    i64 residue(u32 node) const { return residues_[node]; }
    // Whether the residue of b is one more than that of a.
    bool follows(u32 a, u32 b) const {
        const i64 gap = residues_[b] - residues_[a];
        return gap == 1 || (space.e && gap == 1 - space.e);
    }
    int component(u32 node) const { return int(node) / (32 * abacus.span()); }

    // Add or remove the nodes of a letter in all ways, and call visit(id, shape, nodes, degree).
    template <class Visit>
    void neighbours(const KeyTable& shapes, Letter letter, int sign, Pulse& pulse, Visit visit) const {
        const Sieve sieve(space, abacus, letter.i);
        Nodes nodes;
        Sequence chosen;
        chosen.reserve(letter.k);
        Shape shape(abacus.words());
        for (u32 id = 0; id < shapes.size(); ++id) {
            copy_words(shapes[id], shape.size(), shape.data());
            sieve(shape.data(), nodes);
            auto emit = [&](int sum) {
                pulse.tick(abacus.words());
                visit(id, shape.data(), chosen, sum - sign * letter.k * (letter.k - 1) / 2);
            };
            subsets(nodes, 0, sign, letter.k, 0, 0, shape.data(), chosen, emit);
        }
    }
    Sequence reading(const u32* shape, int size) const {
        Sequence nodes(size);
        u32* at = nodes.data();
        abacus.for_rows(shape, [&](int c, int row, int part) {
            std::iota(at, at + part, abacus.bit(c, 1 - row));
            at += part;
        });
        return nodes;
    }
    Chains vacuum() const {
        auto level = std::make_shared<Level>(Level{{}, 0, KeyTable(abacus.words()), {{}}, {{}}});
        level->shapes.intern(abacus.vacuum().data());
        return {level};
    }
    // Continue all chains by a letter.
    void extend(Chains& chains, Letter letter, Pulse& pulse) const {
        KeyTable above(abacus.words());
        neighbours(chains.back()->shapes, letter, 1, pulse,
                   [&](u32, const u32* shape, const Sequence&, int) { above.intern(shape); });
        chains.push_back(link(*chains.back(), letter, above, pulse));
    }
    // Continue chains, which follow the start of a word, by the rest of it, so as to end at `top`.
    Chains ending_at(Chains chains, const Word& word, const Shape& top, Pulse& pulse) const {
        const size_t start = chains.size() - 1;
        std::vector<KeyTable> below(word.size() + 1, KeyTable(abacus.words()));
        below.back().intern(top.data());
        for (size_t l = word.size(); l > start + 1; --l)
            neighbours(below[l], word[l - 1], -1, pulse,
                       [&](u32, const u32* shape, const Sequence&, int) { below[l - 1].intern(shape); });
        for (size_t l = start + 1; l <= word.size(); ++l)
            chains.push_back(link(*chains.back(), word[l - 1], below[l], pulse));
        return chains;
    }
};

// For each level from `start` and each shape, the chains by degree, given those at `start`.
inline std::vector<std::vector<Counts>> count_chains(const Chains& chains, size_t start,
                                                     std::vector<Counts> first) {
    std::vector<std::vector<Counts>> counts(chains.size());
    counts[start] = std::move(first);
    for (size_t l = start + 1; l < chains.size(); ++l) {
        counts[l].resize(chains[l]->edges.size());
        for (size_t la = 0; la < counts[l].size(); ++la)
            for (const Edge& edge : chains[l]->edges[la])
                counts[l][la].add(counts[l - 1][edge.child], edge.degree);
    }
    return counts;
}

// The form between the degrees -degree and degree of a weight space of a Specht module.
struct Form {
    Word word;
    Parts shape;
    int degree = 0;
    // The first `cut` letters are replaced by the indecomposable projective that they contain.
    int cut = 0;
    double rows = 0, columns = 0, chains = 0;
    double seconds = 0;  // roughly, on one thread

    double entries() const { return rows * columns; }
};

// One of `count` equal shares of the columns of a form.
struct Piece {
    size_t number = 0, count = 1;

    size_t first(size_t columns) const { return columns * number / count; }
    size_t end(size_t columns) const { return columns * (number + 1) / count; }
};

}  // namespace ak
