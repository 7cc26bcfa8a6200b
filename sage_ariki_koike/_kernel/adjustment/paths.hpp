// Labels of one simple module in several conventions, and the a-sequence of its FLOTW label.
#pragma once
#include "canonical/enumerate.hpp"
#include "canonical/ordering.hpp"
#include "forms/chains.hpp"

namespace ak {

// The vertex of `to` with the residue path that a vertex has in `from`.
inline Shape translated(Signatures& from, const Space& to, const Abacus& abacus, Shape shape) {
    if (abacus.level == 1 && from.space().content_sign == to.content_sign) return shape;
    Word path;
    for (int left = abacus.size; left; left -= path.back().k) {
        Signature best;
        from(abacus, shape.data(), 0, [&](const Signature& signature) {
            if (signature.epsilon > best.epsilon) best = signature;
        });
        if (!best.epsilon) throw std::invalid_argument("a label is not that of a simple module");
        best.raise(abacus, shape.data());
        path.push_back({best.i, best.epsilon});
    }
    Nodes nodes;
    for (; !path.empty(); path.pop_back()) {
        Sieve(to, abacus, path.back().i)(shape.data(), nodes);
        require(lower(to, abacus, shape.data(), nodes, path.back().k),
                "crystals of one highest weight are isomorphic");
    }
    return shape;
}

// The paper's Fock space for the same algebra.
inline Space flotw_space(const Space& space) {
    Space flotw;
    flotw.set_e(space.e);
    for (i64 s : space.charge) flotw.charge.push_back(space.reduce(s));
    std::sort(flotw.charge.begin(), flotw.charge.end());
    return flotw;
}

// An order of FLOTW labels in which the vector of an a-sequence starts at its own.
inline i64 a_value(Space flotw, const Abacus& abacus, const Shape& shape) {
    if (!flotw.e)
        flotw.e = flotw.charge.back() - flotw.charge.front() + 2 * abacus.size + 2;  // no two contents meet
    return ScaledAValue(flotw, abacus)(shape.data());
}

// Proposition 2.6 of the paper. `shapes` gets the FLOTW labels after each number of letters.
inline Word a_sequence(const Space& flotw, const Abacus& abacus, Shape shape, std::vector<Shape>& shapes) {
    struct End {
        int length, bit;
        i64 residue;
        bool is_removable;
    };
    Word word;
    shapes.assign(1, shape);
    for (int left = abacus.size; left; left -= word.back().k, shapes.push_back(shape)) {
        Parts parts;
        abacus.decode(shape.data(), parts);
        std::vector<End> ends;
        std::map<i64, int> longest;
        for (int t = 0, c = 0, row = 1; t < int(parts.size());
             c += !parts[t], row = parts[t] ? row + 1 : 1, ++t) {
            if (!parts[t]) continue;
            ends.push_back({parts[t], abacus.bit(c, parts[t] - row), flotw.residue(c, parts[t] - row),
                            parts[t + 1] < parts[t]});
            longest[ends.back().residue] = std::max(longest[ends.back().residue], parts[t]);
        }
        const int most = *std::max_element(parts.begin(), parts.end());
        auto before = [&](i64 i) { return longest[flotw.reduce(i - 1)]; };
        const auto first = std::find_if(ends.begin(), ends.end(), [&](const End& end) {
            return end.length == most && before(end.residue) < most;
        });
        require(first != ends.end(), "a FLOTW multipartition has an a-sequence");
        Letter& letter = word.emplace_back(Letter{first->residue, 0});
        for (const End& end : ends)
            if (end.residue == letter.i && end.is_removable && end.length > before(letter.i))
                Abacus::flip_node(shape.data(), end.bit), ++letter.k;
        require(letter.k, "a FLOTW multipartition has an a-sequence");
    }
    std::reverse(word.begin(), word.end());
    std::reverse(shapes.begin(), shapes.end());
    return word;
}

// The forms work in 'left restricted', which is 'left regular' in a mirror: the components are
// reversed and conjugated, and the residues negated.
inline std::vector<i64> mirrored(const std::vector<i64>& charge) {
    std::vector<i64> result;
    for (auto s = charge.rbegin(); s != charge.rend(); ++s) result.push_back(-*s);
    return result;
}
inline Word mirrored(const Space& space, Word word) {
    for (Letter& letter : word) letter.i = space.reduce(-letter.i);
    return word;
}
inline Parts mirrored(const Abacus& abacus, const u32* shape) {
    Parts parts, result;
    abacus.decode(shape, parts);
    for (auto end = parts.rbegin(); end != parts.rend();) {
        const auto start = std::find(end + 1, parts.rend(), 0);
        int column = 0;
        for (auto part = end + 1; part != start; ++part)
            for (; column < *part; ++column) result.push_back(int(start - part));
        result.push_back(0);
        end = start;
    }
    return result;
}

}  // namespace ak
