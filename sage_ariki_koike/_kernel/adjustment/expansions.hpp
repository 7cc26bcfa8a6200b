// Divided powers in the canonical basis: f_i^(k) G(la) as a combination of the G(mu).
#pragma once
#include "canonical/engine.hpp"

namespace ak {

// The coefficient of q^degree, and so of q^-degree, at G(row).
struct Term {
    u32 row;
    int degree;
    i64 coefficient;

    bool operator<(const Term& other) const {
        return std::tie(row, degree) < std::tie(other.row, other.degree);
    }
};
// A bar-invariant vector of one block, in the degrees from 0 up: sorted, without zeros.
using Terms = std::vector<Term>;

inline Terms collected(Terms terms) {
    std::sort(terms.begin(), terms.end());
    size_t kept = 0;
    for (const Term& term : terms) {
        if (kept && !(terms[kept - 1] < term))
            terms[kept - 1].coefficient = multiply_add(terms[kept - 1].coefficient, 1, term.coefficient);
        else terms[kept++] = term;
        kept -= !terms[kept - 1].coefficient;
    }
    terms.resize(kept);
    return terms;
}

inline i64 coefficient_of(const Terms& terms, u32 row, int degree) {
    const auto found = std::lower_bound(terms.begin(), terms.end(), Term{row, degree, 0});
    return found != terms.end() && found->row == row && found->degree == degree ? found->coefficient : 0;
}

// Call emit(term) on the terms of c (q^j + q^-j) times a vector, or for j = 0 of c times it.
template <class Emit>
void scaled(const Terms& terms, int j, i64 c, Emit emit) {
    for (const Term& term : terms) {
        const i64 product = multiply_add(0, c, term.coefficient);
        emit(Term{term.row, term.degree + j, product});
        if (j && term.degree)
            emit(Term{term.row, std::abs(term.degree - j),
                      multiply_add(0, product, term.degree == j ? 2 : 1)});
    }
}

class Expansions {
    Engine& engine_;
    std::unordered_map<const Transition*, std::unordered_map<u32, Terms>> known_;

    // The canonical vectors are 1 modulo q, so the degrees up to 0 determine the coordinates.
    Terms expand(Worker& worker, Block& target, Transition& transition, const Step& step, u32 row,
                 Pulse& pulse) {
        worker.compute({transition.source, row});
        const Column* source = transition.source->column(row, pulse);
        const auto table = worker.moves(target, transition, step, *source);
        std::vector<Terms> by_depth;
        auto add = [&](u32 to, const Entry& entry, int shift, i64 factor) {
            for (int t = 0, depth = -entry.lowest - shift; t < int(entry.length) && depth >= 0;
                 ++t, depth -= 2) {
                if (int(by_depth.size()) <= depth) by_depth.resize(depth + 1);
                by_depth[depth].push_back({to, depth, multiply_add(0, factor, entry[t])});
            }
        };
        source->for_each([&](const Entry& entry) {
            const Moves::Range& range = table->ranges[entry.row];
            if (entry.lowest + range.least > 0) return;
            for (u32 m = range.begin; m < range.end; ++m)
                add(table->moves[m].row, entry, table->moves[m].shift, 1);
        });
        pulse.tick(source->entries);
        Terms result;
        for (int j = int(by_depth.size()) - 1; j >= 0; --j)
            for (const Term& term : collected(std::move(by_depth[j]))) {
                require(term.coefficient > 0, "positivity");
                result.push_back(term);
                if (!j) continue;
                worker.compute({&target, term.row});
                const Column* column = target.column(term.row, pulse);
                column->for_each([&](const Entry& entry) {
                    if (entry.lowest) add(entry.row, entry, -j, -term.coefficient);
                });
                pulse.tick(column->entries);
            }
        std::sort(result.begin(), result.end());
        engine_.bytes += sizeof(Terms) + sizeof(Term) * (result.size() + 2);
        return result;
    }

  public:
    explicit Expansions(Engine& engine) : engine_(engine) {}

    // f_i^(k) of a vector, which must lie in the block that this step leads from.
    Terms apply(Worker& worker, Block& target, const Step& step, const Terms& vector, Pulse& pulse) {
        Transition& transition = engine_.transition(target, step, pulse);
        auto& known = known_[&transition];
        Terms sum;
        for (const Term& term : vector) {
            auto found = known.find(term.row);
            if (found == known.end())
                found =
                    known.emplace(term.row, expand(worker, target, transition, step, term.row, pulse)).first;
            scaled(found->second, term.degree, term.coefficient,
                   [&](const Term& image) { sum.push_back(image); });
            pulse.tick(found->second.size());
        }
        return collected(std::move(sum));
    }
};

}  // namespace ak
