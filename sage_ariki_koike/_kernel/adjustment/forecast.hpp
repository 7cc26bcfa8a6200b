// Forms that an adjuster is sure to ask for later, with lower bounds on their sizes.
//
// By positivity, a lower bound on a column, its *floor*, gives lower bounds on all that follows from it.
#pragma once
#include "adjustment/adjuster.hpp"

namespace ak {

class Forecast {
    Adjuster& adjuster_;
    Pulse pulse_;
    Crew crew_{1};
    Worker worker_;
    Adjuster::Call call_{worker_, pulse_};
    std::map<std::pair<const Block*, u32>, Terms> floors_;

    Terms floor_of(Vertex v) {
        v = adjuster_.standing_for(v);
        if (const Terms& column = adjuster_.column(v); !column.empty()) return column;
        const auto found = floors_.find({v.block, v.row});
        return found == floors_.end() ? Terms{{v.row, 0, 1}} : found->second;
    }
    // Note the floor of a column, and return the entries that are sure to stay open.
    Terms find_floor(Vertex mu) {
        std::map<Term, i64> settled{{{mu.row, 0, 0}, 1}};
        std::optional<Terms> open;
        for (auto steps = adjuster_.steps_to(mu); !steps.empty() && !(open && open->empty());
             steps.pop_back()) {
            const Step step = steps.back();
            const Terms source = floor_of(adjuster_.raised(mu, step, pulse_));
            Terms left;
            for (const Term& term : adjuster_.expansions_.apply(worker_, *mu.block, step, source, pulse_)) {
                const Vertex nu{mu.block, term.row};
                if (adjuster_.epsilon(nu, step.i) <= step.k)
                    settled[term] = std::max(settled[term], term.coefficient);
                else if (open ? coefficient_of(*open, nu.row, term.degree) : adjuster_.may_occur(nu, mu))
                    left.push_back(term);
            }
            open = std::move(left);
        }
        Terms& floor = floors_[{mu.block, mu.row}];
        for (auto [term, coefficient] : settled) floor.push_back({term.row, term.degree, coefficient});
        return open.value_or(Terms());
    }
    // The form of one of those, if it has more than `most` entries.
    std::optional<Form> oversized(Vertex mu, const Terms& entries, double most) {
        Adjuster::Work work;
        auto top = [&](size_t cut) { return adjuster_.top_of(mu, work, cut, pulse_); };
        auto summand = [&](size_t cut, auto add) {
            return adjuster_.in_spechts(*top(cut).block, floor_of(top(cut)), call_, add), true;
        };
        std::vector<Form> forms;
        if (!entries.empty()) adjuster_.find_word(mu, work);
        for (const Term& open : entries) forms.push_back(adjuster_.form_for(mu, work, open));
        for (size_t t = 0;; ++t) {
            t = adjuster_.planner_.first_beyond(most, forms, t, adjuster_.cut_wanted(), summand, pulse_);
            if (t == forms.size()) return std::nullopt;
            // A form is asked for only where the vector of the word has a term.
            const size_t cut = forms[t].cut;
            if (coefficient_of(adjuster_.follow(mu, work.word, cut, floor_of(top(cut)), call_),
                               entries[t].row, entries[t].degree))
                return forms[t];
        }
    }

  public:
    Forecast(Adjuster& adjuster, Job& job)
        : adjuster_(adjuster), pulse_(job), worker_(adjuster.engine_, crew_, 0, pulse_) {}

    // One form of more than `most` entries that a column rests on, or none. The columns on its way from
    // the vacuum are tried from below, so that a hopeless case ends soon.
    std::vector<Form> operator()(Vertex mu, double most) {
        std::vector<Vertex> way;
        while (adjuster_.column(mu = adjuster_.standing_for(mu)).empty()) {
            const std::vector<Step> steps = adjuster_.steps_to(mu);
            if (steps.empty()) break;
            way.push_back(mu);
            mu = adjuster_.raised(mu, steps.back(), pulse_);
        }
        for (; !way.empty(); way.pop_back())
            if (auto form = oversized(way.back(), find_floor(way.back()), most)) return {*form};
        return {};
    }
};

}  // namespace ak
