// The sizes of forms, and how many letters to replace by a summand. All is in 'left restricted'.
// Nothing here changes a result. docs/positive-characteristic.md has the words.
#pragma once
#include <cmath>
#include <optional>

#include "forms/chains.hpp"

namespace ak {

constexpr int ANY_CUT = -1;  // in place of a cut that is wanted: the cheapest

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
        for (u32 id = 0; id < endings.shapes.size(); ++id) {
            const u32 start = summand.shapes.find(endings.shapes[id]);
            if (start == NONE) continue;
            summand.counts[start].for_each(
                [&](int degree, double count) { sum.add(endings.counts[id], degree, count); });
        }
        return sum;
    }
};

// Rough times in nanoseconds, fitted at levels 1 and 2. They only choose between right answers.
// A checkpoint has each rank for one cut, so new figures make a resumed run repeat some forms.
struct Cost {
    // The products are sparse, and are most of the work only in the largest forms.
    static double of_form(const Form& form) {
        const double per_product = form.cut ? 0.001 : 0.005, per_coordinate = form.cut ? 2 : 10;
        const double per_entry = form.cut ? 30 : 150;  // mostly to sum, or to lift, the Gram matrix
        return form.chains * (per_product * form.entries() + per_coordinate * (form.rows + form.columns))
               + per_entry * form.entries();
    }
    // What a form costs with any cut, for the tables of its shapes.
    static double of_shapes(size_t shapes, int size) { return 200.0 * size * shapes; }
    // `chains` is the number of all chains of the letters that the summand replaces, and `cubes` the sum of
    // the cubes of the dimensions of its cells. It includes the values of the leaves, and is
    // one column's share: several use each summand.
    static double of_summand(double chains, double cubes) {
        return 20 * std::pow(chains, 1.5) + 6000 * std::sqrt(chains * cubes);
    }
    // Below this the first method is quick enough, and needs no plan.
    static constexpr double WORTH_A_CUT = 2e6;
    // A summand with more chains would take days, and hold a matrix for each.
    static constexpr double MOST_CHAINS = 1e7;
};

// Measures the forms of one word. A summand is given by list_summand(cut, add), which calls
// add(shape, counts) on its terms, or returns false if they are not yet known.
class Planner {
    // The first letters of a word.
    struct Start {
        double chains = 0;  // of all shapes
        std::optional<GradedShapes> summand;
        double cubes = 0;  // of its dimensions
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
    template <class List>
    std::optional<GradedShapes> summand_of(const Word& word, size_t cut, List& list_summand) {
        const Abacus abacus = known_for(word).diagrams.abacus.with_size(size_of(word, cut));
        GradedShapes found(abacus);
        auto add = [&](const Parts& shape, const Counts& counts) {
            found[abacus.encode(shape).data()].add(counts, 0);
        };
        if (!list_summand(cut, add)) return std::nullopt;
        return found;
    }
    GradedShapes vacuum_for(const Word& word) {
        const Abacus& abacus = known_for(word).diagrams.abacus;
        return GradedShapes(abacus, abacus.vacuum());
    }
    static void measure(Form& form, const WeightSpace& space, size_t cut, const GradedShapes& summand) {
        const Counts counts = space.dimensions(cut, summand);
        form.cut = int(cut);
        form.rows = counts[-form.degree];
        form.columns = counts[form.degree];
        form.chains = counts.total();
        form.seconds = 1e-9 * (Cost::of_form(form) + Cost::of_shapes(space.shapes(), size_of(form.word)));
    }
    // One for each form, shared by neighbours of one shape.
    std::vector<std::shared_ptr<const WeightSpace>> weight_spaces(const std::vector<Form>& forms,
                                                                  Pulse& pulse) {
        std::vector<std::shared_ptr<const WeightSpace>> spaces;
        for (size_t t = 0; t < forms.size(); ++t) {
            const Form& form = forms[t];
            if (t > 0 && form.shape == forms[t - 1].shape) spaces.push_back(spaces.back());
            else
                spaces.push_back(std::make_shared<WeightSpace>(known_for(form.word).diagrams, form.word,
                                                               form.shape, pulse));
        }
        return spaces;
    }

  public:
    Planner(i64 e, std::vector<i64> charge, std::atomic<size_t>& bytes)
        : e_(e), charge_(std::move(charge)), bytes_(bytes) {}

    // Give the forms of one word their cut and their sizes. The cut is the longest up to `wanted`, or the
    // cheapest. If a summand is not yet known, the plan is unfinished.
    template <class List>
    void plan(std::vector<Form>& forms, int wanted, List list_summand, Pulse& pulse) {
        const Word word = forms.at(0).word;
        const auto spaces = weight_spaces(forms, pulse);
        auto measure_all = [&](std::vector<Form>& measured, size_t cut, const GradedShapes& summand) {
            double cost = 0;
            for (size_t t = 0; t < measured.size(); ++t) {
                measure(measured[t], *spaces[t], cut, summand);
                cost += Cost::of_form(measured[t]);
                pulse.tick(summand.shapes.size());
            }
            return cost;
        };
        double best = measure_all(forms, 0, vacuum_for(word));
        const bool is_free = wanted == ANY_CUT;
        if (wanted == 0 || (is_free && best < Cost::WORTH_A_CUT)) return;
        std::vector<Form> trial = forms;
        for_starts(word, pulse, [&](size_t cut, Start& start) {
            if (!is_free && int(cut) > wanted) return false;
            if (!start.summand) {
                start.summand = summand_of(word, cut, list_summand);
                if (!start.summand) return false;
                for (const Counts& counts : start.summand->counts) {
                    start.cubes += std::pow(counts.total(), 3);
                    bytes_ += 2 * counts.bytes();
                }
            }
            const double building = Cost::of_summand(start.chains, start.cubes);
            if (is_free && building > best) return false;
            const double cost = building + measure_all(trial, cut, *start.summand);
            if (cost < best || !is_free) {
                best = cost;
                forms.swap(trial);
            }
            return true;
        });
    }
    // Give a form its least size among the cuts that `plan` could choose, or any size within `most`
    // entries. Here `list_summand` gives lower bounds, so a longer cut need not be smaller.
    // `summands` keeps them, by cut from 1, for the next form of the word.
    template <class List>
    void shrink(Form& form, double most, int wanted, List list_summand, std::vector<GradedShapes>& summands,
                Pulse& pulse) {
        const Word word = form.word;
        const WeightSpace space(known_for(word).diagrams, word, form.shape, pulse);
        measure(form, space, 0, vacuum_for(word));
        if (form.entries() <= most || wanted == 0) return;
        for_starts(word, pulse, [&](size_t cut, Start&) {
            if (summands.size() < cut) summands.push_back(*summand_of(word, cut, list_summand));
            Form trial = form;
            measure(trial, space, cut, summands[cut - 1]);
            if (trial.entries() < form.entries()) form = trial;
            return form.entries() > most && int(cut) != wanted;
        });
    }
};

}  // namespace ak
