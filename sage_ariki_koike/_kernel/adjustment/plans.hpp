// The sizes of forms, and how many letters to replace by a summand. All is in 'left restricted'.
#pragma once
#include <cmath>
#include <optional>

#include "forms/chains.hpp"

namespace ak {

// Shapes of one size, each with a graded dimension.
struct GradedShapes {
    KeyTable shapes;
    std::vector<Counts> counts;

    explicit GradedShapes(const Abacus& abacus) : shapes(abacus.words()) {}
    GradedShapes(const Abacus& abacus, const Shape& only) : GradedShapes(abacus) {
        (*this)[only.data()] = Counts::one();
    }
    Counts& operator[](const u32* shape) {
        const u32 id = shapes.intern(shape);
        return id < counts.size() ? counts[id] : counts.emplace_back();
    }
    // With the nodes of a letter added (sign 1) or removed (sign -1) in all ways.
    GradedShapes moved(const Diagrams& diagrams, Letter letter, int sign, Pulse& pulse) const {
        GradedShapes next(diagrams.abacus);
        diagrams.neighbours(shapes, letter, sign, pulse,
                            [&](u32 id, const u32* shape, const Sequence&, int degree) {
                                next[shape].add(counts[id], degree);
                            });
        return next;
    }
};

// The chains of a word that end at one shape, counted from there down.
class WeightSpace {
    std::vector<GradedShapes> endings_;  // by their number of letters

  public:
    WeightSpace(const Diagrams& diagrams, const Word& word, const Parts& shape, Pulse& pulse) {
        endings_.reserve(word.size() + 1);
        endings_.emplace_back(diagrams.abacus, diagrams.abacus.with_size(size_of(word)).encode(shape));
        for (size_t l = word.size(); l--;)
            endings_.push_back(endings_.back().moved(diagrams, word[l], -1, pulse));
    }
    size_t shapes() const {
        size_t count = 0;
        for (const GradedShapes& level : endings_) count += level.shapes.size();
        return count;
    }
    // Its graded dimension after a cut, where `summand` has those of the projective there.
    Counts dimensions(size_t cut, const GradedShapes& summand) const {
        const GradedShapes& endings = endings_[endings_.size() - 1 - cut];
        Counts sum;
        for (u32 id = 0; id < endings.shapes.size(); ++id)
            if (const u32 start = summand.shapes.find(endings.shapes[id]); start != NONE)
                summand.counts[start].for_each(
                    [&](int degree, double count) { sum.add(endings.counts[id], degree, count); });
        return sum;
    }
};

// Rough times in nanoseconds, fitted at level 1. They only choose between right answers.
// A checkpoint has each rank for one cut, so new figures make a resumed run repeat some forms.
struct Cost {
    // The products are sparse, and are most of the work only in the largest forms.
    static double of_form(const Form& form) {
        const double per_product = form.cut ? 0.1 : 0.005, per_coordinate = form.cut ? 50 : 10;
        const double per_entry = 150;  // to clear, lift and reduce the Gram matrix
        return form.chains * (per_product * form.entries() + per_coordinate * (form.rows + form.columns))
               + per_entry * form.entries();
    }
    // What a form costs with any cut, for the tables of its shapes.
    static double of_shapes(size_t shapes, int size) { return 200.0 * size * shapes; }
    // `chains` is the number of all chains of the letters that the summand replaces.
    static double of_summand(double chains) { return 1500 * std::pow(chains, 1.5); }
    // Below this the first method is quick enough, and needs no plan.
    static constexpr double WORTH_A_CUT = 2e7;
    // A summand with more chains would take days, and hold a matrix for each.
    static constexpr double MOST_CHAINS = 1e7;
};

// Measures the forms of one word. A summand is given by summand(cut, add), which calls
// add(shape, counts) on its terms, or returns false if they are not yet known.
class Planner {
    struct Start {
        double chains = 0;
        std::optional<GradedShapes> summand;
    };
    struct Known {
        Diagrams diagrams;
        std::map<Word, Start> starts;
    };
    const i64 e_;
    const std::vector<i64> charge_;
    std::atomic<size_t>& bytes_;
    std::map<int, Known> known_;  // by the width of the abacus

    Known& known_for(const Word& word) {
        const int half = Abacus(1, size_of(word)).half;
        const auto found = known_.find(half);
        if (found != known_.end()) return found->second;
        return known_.emplace(half, Known{Diagrams(e_, charge_, 32 * half - 1), {}}).first->second;
    }
    // Call visit(cut, start) on longer and longer starts of a word, for as long as it says.
    template <class Visit>
    void for_starts(const Word& word, Pulse& pulse, Visit visit) {
        auto& [diagrams, starts] = known_for(word);
        GradedShapes all(diagrams.abacus, diagrams.abacus.vacuum());
        for (size_t cut = 1, followed = 0; cut < word.size(); ++cut) {
            Start& start = starts[Word(word.begin(), word.begin() + cut)];
            if (!start.chains) {
                while (followed < cut) all = all.moved(diagrams, word[followed++], 1, pulse);
                for (const Counts& counts : all.counts) start.chains += counts.total();
                bytes_ += sizeof(Start) + sizeof(Letter) * cut;
            }
            if (start.chains > Cost::MOST_CHAINS || !visit(cut, start)) return;
        }
    }
    template <class Summand>
    std::optional<GradedShapes> read(const Word& word, size_t cut, Summand& summand) {
        const Abacus abacus = known_for(word).diagrams.abacus.with_size(size_of(word, cut));
        if (!cut) return GradedShapes(abacus, abacus.vacuum());
        GradedShapes found(abacus);
        auto add = [&](const Parts& shape, const Counts& counts) {
            found[abacus.encode(shape).data()].add(counts, 0);
        };
        return summand(cut, add) ? std::optional(std::move(found)) : std::nullopt;
    }
    static void measure(Form& form, const WeightSpace& space, size_t cut, const GradedShapes& summand) {
        const Counts counts = space.dimensions(cut, summand);
        form.cut = int(cut);
        form.rows = counts[-form.degree], form.columns = counts[form.degree], form.chains = counts.total();
        form.seconds = 1e-9 * (Cost::of_form(form) + Cost::of_shapes(space.shapes(), size_of(form.word)));
    }

  public:
    Planner(i64 e, std::vector<i64> charge, std::atomic<size_t>& bytes)
        : e_(e), charge_(std::move(charge)), bytes_(bytes) {}

    // Give forms their cut and their sizes; those of one shape should be adjacent. The cut is
    // `wanted` where the word allows, or if that is negative the cheapest. False if a summand is missing.
    template <class Summand>
    bool plan(std::vector<Form>& forms, int wanted, Summand summand, Pulse& pulse) {
        const Word word = forms.at(0).word;
        std::vector<std::shared_ptr<const WeightSpace>> spaces;
        for (size_t t = 0; t < forms.size(); ++t)
            spaces.push_back(
                t && forms[t].shape == forms[t - 1].shape
                    ? spaces.back()
                    : std::make_shared<WeightSpace>(known_for(word).diagrams, word, forms[t].shape, pulse));
        std::vector<Form> trial = forms;
        double best = 0;
        auto consider = [&](size_t cut, const GradedShapes& start, double cost) {
            for (size_t t = 0; t < trial.size(); ++t) {
                measure(trial[t], *spaces[t], cut, start);
                cost += Cost::of_form(trial[t]);
                pulse.tick(start.shapes.size());
            }
            if (!cut || cost < best || wanted > 0) best = cost, forms.swap(trial);
        };
        consider(0, *read(word, 0, summand), 0);
        if (!wanted || (wanted < 0 && best < Cost::WORTH_A_CUT)) return true;
        bool is_known = true;
        for_starts(word, pulse, [&](size_t cut, Start& start) {
            if (wanted < 0 ? Cost::of_summand(start.chains) > best : int(cut) > wanted) return false;
            if (!start.summand) {
                if (!(start.summand = read(word, cut, summand))) return is_known = false;
                for (const Counts& counts : start.summand->counts) bytes_ += 2 * counts.bytes();
            }
            consider(cut, *start.summand, Cost::of_summand(start.chains));
            return true;
        });
        return is_known;
    }
    // The first form from `from` on that is beyond `most` entries with each cut that `plan` could choose.
    // It gets the least of those sizes. Since `summand` gives lower bounds, a longer cut need not be smaller.
    template <class Summand>
    size_t first_beyond(double most, std::vector<Form>& forms, size_t from, int wanted, Summand summand,
                        Pulse& pulse) {
        std::vector<GradedShapes> starts;
        for (; from < forms.size(); ++from) {
            Form& form = forms[from];
            const WeightSpace space(known_for(form.word).diagrams, form.word, form.shape, pulse);
            measure(form, space, 0, *read(form.word, 0, summand));
            if (form.entries() > most && wanted)
                for_starts(form.word, pulse, [&](size_t cut, Start&) {
                    if (starts.size() < cut) starts.push_back(*read(form.word, cut, summand));
                    Form trial = form;
                    measure(trial, space, cut, starts[cut - 1]);
                    if (trial.entries() < form.entries()) form = trial;
                    return form.entries() > most && int(cut) != wanted;
                });
            if (form.entries() > most) break;
        }
        return from;
    }
};

}  // namespace ak
