// The columns of the adjustment matrix, pG(mu) in the basis G, in the convention 'left regular'.
//
// Most entries follow from f_i^(k) pG(e_i^k mu). The rest need ranks of forms, which are asked of
// the caller in rounds. Work is on demand, and resumes where it stopped.
#pragma once
#include <optional>
#include <utility>

#include "adjustment/expansions.hpp"
#include "adjustment/paths.hpp"
#include "adjustment/plans.hpp"

namespace ak {

struct Method {
    bool generic = false;   // take pG = G, and only list the forms that could say otherwise
    bool shortcuts = true;  // if not, every entry comes from a form
    int cut = -1;           // the letters that a summand replaces, where it can; -1 to choose
};

// A rank that a column waits for.
struct Question {
    Form form;
    Vertex column;
    size_t place;  // among its open entries
    i64 bound;     // the rank over the rationals, when generic
};

class Adjuster {
    friend class Forecast;
    // What is known of a column that is under way.
    struct Work {
        std::vector<Step> steps;  // those not yet used, best last
        bool has_bounds = false, has_asked = false;
        Terms settled, open;  // the coefficients of `open` are bounds
        std::vector<i64> ranks;
        Word word;
        std::vector<Shape> labels;                // FLOTW, along the word
        std::map<std::pair<u32, int>, i64> rest;  // of the vector of the word
        std::vector<u32> order;                   // its rows that matter, next last
    };
    struct Node {
        Terms column;  // empty until it is done
        std::unique_ptr<Work> work;
        Content epsilons;
        std::optional<i64> a_value;
        size_t blocked_in = 0;  // the last round in which it had to wait
    };
    struct Call {
        Worker& worker;
        Pulse& pulse;
    };
    enum Outcome { DONE, NEEDS_COLUMN, NEEDS_RANKS };

    Engine& engine_;
    const Space& space_;
    const Space flotw_;
    const Method method_;
    Expansions expansions_;
    Planner planner_;
    std::unordered_map<const Block*, std::unordered_map<u32, Node>> nodes_;
    size_t round_ = 0;
    Vertex needed_{};
    Signatures signatures_;
    Job unwatched_;
    Pulse alone_{unwatched_};

    Shape shape_of(Vertex v) {
        Shape shape;
        v.block->read(v.row, shape, alone_);
        return shape;
    }
    // The bijection between a copy and its original keeps pG as it keeps G.
    Vertex standing_for(Vertex v) const { return method_.shortcuts ? v.original() : v; }
    Node& node(Vertex v) {
        const auto [at, fresh] = nodes_[v.block].try_emplace(v.row);
        if (fresh) {
            Content& epsilons = at->second.epsilons;
            signatures_(v.block->abacus, shape_of(v).data(), 0, [&](const Signature& signature) {
                if (signature.epsilon) epsilons.emplace_back(signature.i, signature.epsilon);
            });
            engine_.bytes += 2 * sizeof(Node);
        }
        return at->second;
    }
    int epsilon(Vertex v, i64 i) {
        const Content& epsilons = node(v).epsilons;
        const auto found = place_of(epsilons, i);
        return found != epsilons.end() && found->first == i ? found->second : 0;
    }
    // G(nu) occurs in pG(mu) only if no epsilon of nu is smaller.
    bool may_occur(Vertex nu, Vertex mu) {
        const Content& least = node(mu).epsilons;
        return std::all_of(least.begin(), least.end(),
                           [&](const auto& pair) { return epsilon(nu, pair.first) >= pair.second; });
    }
    i64 a_value_of(Vertex v) {
        auto& value = node(v).a_value;
        if (!value)
            value = a_value(flotw_, v.block->abacus,
                            translated(signatures_, flotw_, v.block->abacus, shape_of(v)));
        return *value;
    }
    const Terms* column_or_need(Vertex v) {
        Node& found = node(needed_ = standing_for(v));
        return found.column.empty() ? nullptr : &found.column;
    }

    // The vertex with this shape, which has `size` nodes on a larger abacus.
    Vertex vertex_of(const Abacus& abacus, const Shape& shape, int size, Pulse& pulse) {
        const Abacus own(abacus.level, size);
        Shape converted(own.words());
        own.convert(abacus, shape.data(), 0, converted.data());
        return engine_.vertex(own, converted.data(), pulse);
    }
    // The step must take all epsilon_i good nodes.
    Vertex raised(Vertex mu, const Step& step, Pulse& pulse) {
        const Abacus& abacus = mu.block->abacus;
        Shape shape = shape_of(mu);
        signatures_(abacus, shape.data(), 0, [&](const Signature& signature) {
            if (signature.i == step.i) signature.raise(abacus, shape.data());
        });
        Block& source = *engine_.transition(*mu.block, step, pulse).source;
        Shape converted(source.abacus.words());
        source.abacus.convert(abacus, shape.data(), 0, converted.data());
        return {&source, source.intern(converted.data(), pulse)};
    }

    // The steps that bound a column, best last.
    std::vector<Step> steps_to(Vertex mu) {
        std::vector<Step> steps;
        if (!method_.shortcuts) return steps;
        for (auto [i, k] : node(mu).epsilons) steps.push_back({i, k});
        // The defect falls by epsilon * phi. Where it falls most, the column rests on the fewest others.
        auto merit = [&](const Step& step) {
            return std::pair(i64(step.k) * (step.k + space_.pairing(mu.block->content, step.i)), step.k);
        };
        std::sort(steps.begin(), steps.end(),
                  [&](const Step& a, const Step& b) { return merit(a) < merit(b); });
        return steps;
    }
    // f_i^(k) pG(e_i^k mu) bounds every entry, and equals those with epsilon_i(nu) <= k.
    void tighten(Vertex mu, Work& work, const Step& step, const Terms& bounds) {
        require(coefficient_of(bounds, mu.row, 0) == 1, "unitriangularity");
        for (const Term& term : work.settled) {
            const i64 bound = coefficient_of(bounds, term.row, term.degree);
            require(epsilon({mu.block, term.row}, step.i) <= step.k ? term.coefficient == bound
                                                                    : term.coefficient <= bound,
                    "the bounds on a column agree");
        }
        const Terms before = std::exchange(work.has_bounds, true) ? std::move(work.open) : bounds;
        work.open.clear();
        for (Term term : before) {
            const Vertex nu{mu.block, term.row};
            const i64 bound = coefficient_of(bounds, term.row, term.degree);
            if (term.row == mu.row || !bound) continue;
            if (epsilon(nu, step.i) <= step.k) {
                require(bound <= term.coefficient && may_occur(nu, mu), "the bounds on a column agree");
                work.settled.push_back({term.row, term.degree, bound});
            } else if (may_occur(nu, mu)) {
                work.open.push_back({term.row, term.degree, std::min(bound, term.coefficient)});
            }
        }
    }

    // The letters of the word from `cut` on, applied to a vector.
    Terms follow(Vertex mu, const Word& word, size_t cut, Terms vector, Call& call) {
        std::vector<Block*> blocks{mu.block};
        for (size_t l = word.size() - 1; l > cut; --l)
            blocks.push_back(engine_.transition(*blocks.back(), {word[l].i, word[l].k}, call.pulse).source);
        for (size_t l = cut; l < word.size(); ++l, blocks.pop_back())
            vector =
                expansions_.apply(call.worker, *blocks.back(), {word[l].i, word[l].k}, vector, call.pulse);
        return vector;
    }
    // The top of the first `cut` letters. At level 1 its label is its FLOTW label.
    Vertex top_of(Vertex mu, const Work& work, size_t cut, Pulse& pulse) {
        return vertex_of(mu.block->abacus, work.labels[cut], size_of(work.word, cut), pulse);
    }
    // Call add(shape, counts) on the mirror images of the multipartitions in a vector of the basis G.
    template <class Add>
    void in_spechts(Block& block, const Terms& vector, Call& call, Add add) {
        for (const Term& term : vector) {
            call.worker.compute({&block, term.row});
            block.column(term.row, call.pulse)->for_each([&](const Entry& entry) {
                Counts counts;
                for (u32 t = 0; t < entry.length; ++t)
                    for (int sign = term.degree ? -1 : 1; sign <= 1; sign += 2)
                        counts.add(entry.lowest + 2 * int(t) + sign * term.degree,
                                   double(term.coefficient) * entry[t]);
                add(mirrored(block.abacus, shape_of({&block, entry.row}).data()), counts);
                call.pulse.tick(block.abacus.size);
            });
        }
    }
    int cut_wanted() const { return space_.level() > 1 || space_.is_quotient() ? 0 : method_.cut; }
    void find_word(Vertex mu, Work& work) {
        const Abacus& abacus = mu.block->abacus;
        if (work.word.empty())
            work.word = a_sequence(flotw_, abacus, translated(signatures_, flotw_, abacus, shape_of(mu)),
                                   work.labels);
    }
    Form form_for(Vertex mu, const Work& work, const Term& open) {
        return {mirrored(space_, work.word),
                mirrored(mu.block->abacus, shape_of({mu.block, open.row}).data()), open.degree};
    }
    // Choose where to cut the word, and measure the forms. False if that needs another column first.
    bool plan(Vertex mu, const Work& work, std::vector<Form>& forms, Call& call) {
        for (const Term& open : work.open) forms.push_back(form_for(mu, work, open));
        auto summand = [&](size_t cut, auto add) {
            const Vertex top = top_of(mu, work, cut, call.pulse);
            const Terms* column = column_or_need(top);
            if (column) in_spechts(*top.block, *column, call, add);
            return column != nullptr;
        };
        return planner_.plan(forms, cut_wanted(), summand, call.pulse);
    }
    bool ask(Vertex mu, Work& work, Call& call) {
        const Abacus& abacus = mu.block->abacus;
        find_word(mu, work);
        const Terms vacuum{{vertex_of(abacus, abacus.vacuum(), 0, call.pulse).row, 0, 1}};
        if (!method_.shortcuts) {
            work.open = follow(mu, work.word, 0, vacuum, call);
            work.open.erase(std::remove_if(work.open.begin(), work.open.end(),
                                           [&](const Term& term) { return term.row == mu.row; }),
                            work.open.end());
            if (work.open.empty()) return true;
        }
        std::vector<Form> forms;
        if (!plan(mu, work, forms, call)) return false;
        const size_t cut = forms[0].cut;
        const Terms vector = follow(mu, work.word, cut,
                                    cut ? *column_or_need(top_of(mu, work, cut, call.pulse)) : vacuum, call);
        require(coefficient_of(vector, mu.row, 0) == 1, "an a-sequence leads to its label");
        for (size_t t = 0; t < forms.size(); ++t) {
            const i64 bound = coefficient_of(vector, work.open[t].row, work.open[t].degree);
            work.ranks.push_back(bound && !method_.generic ? -1 : bound);
            if (bound) questions.push_back({std::move(forms[t]), mu, t, bound});
        }
        if (method_.generic) return work.open.clear(), true;
        for (const Term& term : vector) {
            const Vertex kappa{mu.block, term.row};
            auto affects = [&](const Term& open) {
                return may_occur({mu.block, open.row}, kappa)
                       && a_value_of(kappa) <= a_value_of({mu.block, open.row});
            };
            if (term.row == mu.row
                || (method_.shortcuts && std::none_of(work.open.begin(), work.open.end(), affects)))
                continue;
            require(a_value_of(kappa) > a_value_of(mu), "the vector of an a-sequence is triangular");
            work.rest[{term.row, term.degree}] = term.coefficient;
            if (work.order.empty() || work.order.back() != term.row) work.order.push_back(term.row);
        }
        std::stable_sort(work.order.begin(), work.order.end(),
                         [&](u32 a, u32 b) { return a_value_of({mu.block, a}) > a_value_of({mu.block, b}); });
        work.settled = collected(std::move(work.settled));
        return true;
    }
    // Go through the vector of the word by increasing a-value, where each coefficient is an entry of
    // the column plus the multiplicity of a projective, and subtract those projectives.
    bool peel(Vertex mu, Work& work) {
        for (; !work.order.empty(); work.order.pop_back()) {
            const u32 nu = work.order.back();
            Terms multiplicity;
            for (auto at = work.rest.lower_bound({nu, 0}); at != work.rest.end() && at->first.first == nu;
                 ++at) {
                const int j = at->first.second;
                const auto open = std::lower_bound(work.open.begin(), work.open.end(), Term{nu, j, 0});
                const bool is_open = coefficient_of(work.open, nu, j);
                const i64 m = is_open ? work.ranks[open - work.open.begin()]
                                      : at->second - coefficient_of(work.settled, nu, j);
                require(0 <= m && m <= at->second && (!is_open || at->second - m <= open->coefficient),
                        "an entry lies between 0 and its bound");
                if (m) multiplicity.push_back({nu, j, m});
            }
            if (multiplicity.empty() || work.order.size() == 1) continue;
            const Terms* projective = column_or_need({mu.block, nu});
            if (!projective) return false;
            for (const Term& m : multiplicity)
                scaled(*projective, m.degree, m.coefficient, [&](const Term& term) {
                    const auto found = work.rest.find({term.row, term.degree});
                    if (term.row != nu && found != work.rest.end()) found->second -= term.coefficient;
                });
        }
        for (size_t t = 0; t < work.open.size(); ++t) {
            const Term& open = work.open[t];
            work.settled.push_back(
                {open.row, open.degree, work.rest[{open.row, open.degree}] - work.ranks[t]});
        }
        return true;
    }
    Outcome attempt(Vertex mu, Call& call) {
        Node& own = node(mu);
        if (!own.column.empty()) return DONE;
        if (!own.work) {
            own.work = std::make_unique<Work>();
            own.work->steps = steps_to(mu);
        }
        Work& work = *own.work;
        for (; !work.steps.empty() && (!work.has_bounds || !work.open.empty()); work.steps.pop_back()) {
            const Terms* source = column_or_need(raised(mu, work.steps.back(), call.pulse));
            if (!source) return NEEDS_COLUMN;
            tighten(mu, work, work.steps.back(),
                    expansions_.apply(call.worker, *mu.block, work.steps.back(), *source, call.pulse));
        }
        if (!work.has_asked && (!work.open.empty() || (!method_.shortcuts && mu.block->abacus.size))) {
            if (!ask(mu, work, call)) return NEEDS_COLUMN;
            work.has_asked = true;
        }
        if (std::count(work.ranks.begin(), work.ranks.end(), -1)) return NEEDS_RANKS;
        if (!peel(mu, work)) return NEEDS_COLUMN;
        work.settled.push_back({mu.row, 0, 1});
        own.column = collected(std::move(work.settled));
        own.work.reset();
        engine_.bytes += sizeof(Term) * own.column.size();
        return DONE;
    }

  public:
    std::vector<Question> questions;

    Adjuster(Engine& engine, Method method)
        : engine_(engine),
          space_(engine.space),
          flotw_(flotw_space(space_)),
          method_(method),
          expansions_(engine),
          planner_(space_.e, mirrored(space_.charge), engine.bytes),
          signatures_(space_) {
        require(space_.separated() && space_.content_sign < 0 && space_.component_sign > 0,
                "the adjuster works in 'left regular'");
    }

    // Get on with these columns as far as the known ranks allow, and list in `questions` those
    // that are needed next. Returns how many of the columns are done.
    size_t advance(const std::vector<Vertex>& wanted, Job& job) {
        Pulse pulse(job);
        Crew crew(1);
        Worker worker(engine_, crew, 0, pulse);
        Call call{worker, pulse};
        questions.clear();
        ++round_;
        size_t done = 0;
        for (Vertex target : wanted) {
            std::vector<Vertex> stack{standing_for(target)};
            while (!stack.empty() && node(stack.back()).blocked_in != round_) {
                pulse.tick();
                const Outcome outcome = attempt(stack.back(), call);
                if (outcome == NEEDS_RANKS) break;
                if (outcome == DONE) stack.pop_back();
                else stack.push_back(needed_);
            }
            for (Vertex waiting : stack) node(waiting).blocked_in = round_;
            job.done = done += stack.empty();
        }
        require(done == wanted.size() || !questions.empty(), "a column that waits has asked for a form");
        return done;
    }
    void answer(size_t number, i64 rank) {
        const Question& question = questions.at(number);
        require(0 <= rank && rank <= question.bound, "a rank lies between 0 and its bound");
        node(question.column).work->ranks[question.place] = rank;
    }
    const Terms& column(Vertex mu) { return node(standing_for(mu)).column; }
};

}  // namespace ak
