// The sizes of forms, and how many letters to replace by a summand.
#pragma once
#include <cmath>

#include "forms/chains.hpp"

namespace ak {

// The chains that end at one shape.
class WeightSpace {
    const Diagrams& diagrams_;
    Chains chains_;

  public:
    WeightSpace(const Diagrams& diagrams, const Word& word, const Parts& shape, Pulse& pulse)
        : diagrams_(diagrams),
          chains_(diagrams.ending_at(diagrams.vacuum(), word, diagrams.abacus.encode(shape), pulse)) {}
    // Its graded dimension after a cut, where `summand` has those of the projective there, by shape.
    Counts dimensions(size_t cut, const std::map<Parts, Counts>& summand) const {
        if (!chains_.back()->shapes.size()) return {};
        std::vector<Counts> first;
        for (u32 id = 0; id < chains_[cut]->shapes.size(); ++id) {
            Parts parts;
            diagrams_.abacus.decode(chains_[cut]->shapes[id], parts);
            const auto found = summand.find(parts);
            first.push_back(!cut ? Counts{{0, 1}} : found == summand.end() ? Counts{} : found->second);
        }
        return count_chains(chains_, cut, std::move(first)).back()[0];
    }
};

// Rough times in nanoseconds, fitted on symmetric groups. They only choose between right answers.
struct Cost {
    // The products are sparse, and are most of the work only in the largest forms.
    static double of_form(const Counts& dimensions, int degree, bool is_cut) {
        const double rows = count_at(dimensions, -degree), columns = count_at(dimensions, degree);
        const double per_product = is_cut ? 0.2 : 0.005, per_entry = is_cut ? 100 : 10;
        return total(dimensions) * (per_product * rows * columns + per_entry * (rows + columns));
    }
    // `chains` is the number of all chains of the letters that the summand replaces.
    static double of_summand(double chains) { return 3000 * std::pow(chains, 1.5); }
    // Below this the first method is quick enough, and needs no plan.
    static constexpr double WORTH_A_CUT = 2e7;
};

}  // namespace ak
