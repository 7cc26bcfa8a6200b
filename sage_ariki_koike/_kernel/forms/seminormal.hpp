// The seminormal form of the deformed KLR algebra, over any ring that inverts small integers.
//
// A ring has a type Value, and zero, integer, reciprocal, add, multiply, negate and tidy.
#pragma once
#include "forms/chains.hpp"

namespace ak {

template <class Ring>
class Seminormal {
    using Value = typename Ring::Value;
    const Ring& ring_;
    const Diagrams& diagrams_;

    // A value times an integer that is kept in a word for as long as it fits.
    struct Scaled {
        Value value;
        i64 pending = 1;
    };
    void scale(Scaled& x, i64 factor) const {
        i64 product;
        if (!__builtin_mul_overflow(x.pending, factor, &product) && product != INT64_MIN) x.pending = product;
        else x = {settled(x), factor};
    }
    Value settled(const Scaled& x) const {
        return x.pending == 1 ? x.value : ring_.multiply(x.value, ring_.integer(x.pending));
    }
    i64 P(u32 a, u32 b) const { return diagrams_.follows(a, b) ? i64(b) - i64(a) - 1 : 1; }

    // Apply psi_r, psi_(r+1), ... to the first `length` nodes, and call emit(coefficient) on each
    // term while `nodes` holds it. Those in which the moving node meets a neighbour vanish.
    template <class Emit>
    void carry(u32* nodes, size_t r, size_t length, Scaled x, const u8* survives, Emit& emit) const {
        const u32 a = nodes[r];
        size_t at = r;
        for (; at + 1 < length; ++at) {
            const u32 b = nodes[at + 1];
            if (a == b + 1 || b == a + 1) break;
            if (diagrams_.residue(a) == diagrams_.residue(b)) {
                x.value = ring_.multiply(x.value, ring_.reciprocal(int(a) - int(b)));
                if (survives[at + 1]) carry(nodes, at + 1, length, x, survives, emit);
            } else {
                scale(x, P(a, b));
            }
            std::swap(nodes[at], nodes[at + 1]);
        }
        if (at + 1 == length) emit(x);
        std::rotate(nodes + r, nodes + at, nodes + at + 1);
    }
    // For each place from r on, whether a node that starts to move there leaves any term.
    void find_survivors(const u32* nodes, size_t r, size_t length, std::vector<u8>& survives) const {
        survives.assign(length, false);
        for (size_t start = length; start-- > r;) {
            const u32 a = nodes[start];
            if (diagrams_.residue(a) != diagrams_.residue(nodes[r])) continue;
            size_t at = start + 1;
            while (at < length && !survives[at] && a != nodes[at] + 1 && nodes[at] != a + 1) ++at;
            survives[start] = at == length || survives[at];
        }
    }

  public:
    // What `undo` works in. A thread keeps it from call to call.
    struct Buffers {
        std::vector<u8> survives;
        Sequence terms, next;
        std::vector<Value> values, next_values;
    };

    Seminormal(const Ring& ring, const Diagrams& diagrams) : ring_(ring), diagrams_(diagrams) {}

    // Undo a step on a tableau. Calls emit(nodes, coefficient), where the nodes of the step's set
    // have moved to the end, in some order.
    template <class Emit>
    void undo(const u32* tableau, size_t size, const Places& places, Buffers& buffers, Emit emit) const {
        auto &terms = buffers.terms, &next = buffers.next;
        auto &values = buffers.values, &next_values = buffers.next_values;
        auto& survives = buffers.survives;
        terms.assign(tableau, tableau + size);
        values.assign(1, ring_.integer(1));
        for (size_t closed = 0; closed < places.size(); ++closed) {
            const size_t length = size - closed, r = places[places.size() - 1 - closed];
            std::unique_ptr<KeyTable> open(closed && values.size() > 1 ? new KeyTable(length - 1) : nullptr);
            next.clear();
            next_values.clear();
            for (size_t t = 0; t < values.size(); ++t) {
                u32* nodes = &terms[t * size];
                auto close = [&](const Scaled& x) {
                    Value value = settled(x);
                    for (size_t b = length; b < size; ++b)
                        value =
                            ring_.multiply(value, ring_.reciprocal(int(nodes[length - 1]) - int(nodes[b])));
                    const size_t id = open ? open->intern(nodes) : next_values.size();
                    if (id < next_values.size())
                        return void(next_values[id] = ring_.add(next_values[id], value));
                    next.insert(next.end(), nodes, nodes + size);
                    next_values.push_back(value);
                };
                find_survivors(nodes, r, length, survives);
                if (survives[r]) carry(nodes, r, length, {values[t]}, survives.data(), close);
            }
            terms.swap(next);
            values.swap(next_values);
        }
        for (size_t t = 0; t < values.size(); ++t) emit(&terms[t * size], ring_.tidy(values[t]));
    }

    // The factor of g when b comes before a, though a is first row by row; or its inverse.
    Value inversion(Value x, u32 a, u32 b, bool inverse = false) const {
        if (diagrams_.residue(a) == diagrams_.residue(b)) return ring_.negate(x);
        if (inverse) std::swap(a, b);
        if (diagrams_.follows(b, a)) x = ring_.multiply(x, ring_.integer(P(b, a)));
        return diagrams_.follows(a, b) ? ring_.multiply(x, ring_.reciprocal(int(P(a, b)))) : x;
    }
    // What the last step of a chain u contributes to g(u) Delta(u) / g(t).
    Value weight(const Sequence& reading, const Places& places) const {
        Value x = ring_.integer(1);
        for (size_t t = 0; t < places.size(); ++t) {
            const u32 a = reading[places[t]];
            for (size_t at = places[t] + 1, later = t + 1; at < reading.size(); ++at) {
                const bool in_step = later < places.size() && places[later] == at;
                later += in_step;
                x = in_step ? ring_.multiply(x, ring_.integer(i64(a) - i64(reading[at])))
                            : inversion(x, a, reading[at]);
            }
        }
        return x;
    }
    // For each place of the row-by-row tableau t, the addable nodes of its residue below it.
    std::vector<Sequence> dots(const Sequence& reading) const {
        std::vector<Sequence> found(reading.size());
        const Abacus& abacus = diagrams_.abacus;
        u32 row_start = 0;
        for (size_t at = 0; at < reading.size(); ++at) {
            const u32 a = reading[at];
            if (!at || a != reading[at - 1] + 1) row_start = a;
            Sequence below{row_start - 1};
            for (int c = diagrams_.component(a) + 1; c < abacus.level; ++c) below.push_back(abacus.bit(c, 0));
            for (u32 b : below)
                if (diagrams_.residue(a) == diagrams_.residue(b)) found[at].push_back(b);
        }
        return found;
    }
    // g(t), for the row-by-row tableau t.
    Value norm(const Sequence& reading) const {
        Scaled x{ring_.integer(1)};
        const std::vector<Sequence> below = dots(reading);
        for (size_t at = 0; at < reading.size(); ++at)
            for (u32 b : below[at]) scale(x, i64(reading[at]) - i64(b));
        return settled(x);
    }
};

}  // namespace ak
