// Adjustment matrices with the labels of any convention, and their products.
#pragma once
#include "adjustment/forecast.hpp"
#include "matrices/matrix.hpp"

namespace ak {

// Some columns that are wanted of an adjuster, by their labels in another space.
class Adjustment {
    Engine& engine_;
    Adjuster& adjuster_;
    const Space space_;
    const Abacus abacus_;
    std::vector<Vertex> wanted_;
    std::map<std::pair<const Block*, u32>, u32> numbers_;

  public:
    // Those asked for, and after `columns` also the others that occur as rows.
    KeyTable labels;

    Adjustment(Engine& engine, Adjuster& adjuster, const Space& space, int size, const Parts& parts, Job& job)
        : engine_(engine), adjuster_(adjuster), space_(space), abacus_(space.level(), size) {
        Pulse pulse(job);
        Signatures signatures(space);
        labels = read_shapes(abacus_, parts, pulse);
        for (u32 id = 0; id < labels.size(); ++id) {
            pulse.tick(size * abacus_.words());
            const Shape shape = translated(signatures, engine.space, abacus_,
                                           Shape(labels[id], labels[id] + abacus_.words()));
            wanted_.push_back(engine.vertex(abacus_, shape.data(), pulse));
            numbers_[{wanted_.back().block, wanted_.back().row}] = id;
        }
    }
    // The first column of the widest block, which is usually the hardest.
    size_t leader() const {
        std::unordered_map<const Block*, size_t> widths;
        for (Vertex mu : wanted_) ++widths[mu.block];
        auto is_narrower = [&](Vertex a, Vertex b) { return widths[a.block] < widths[b.block]; };
        return std::max_element(wanted_.begin(), wanted_.end(), is_narrower) - wanted_.begin();
    }
    size_t advance(Job& job) { return adjuster_.advance(wanted_, job); }
    size_t advance_one(size_t j, Job& job) { return adjuster_.advance({wanted_.at(j)}, job); }
    std::vector<Form> forecast(size_t j, double most, Job& job) {
        return Forecast(adjuster_, job)(wanted_.at(j), most);
    }
    Parts flat_labels() const {
        Parts parts;
        for (u32 id = 0; id < labels.size(); ++id) abacus_.decode(labels[id], parts);
        return parts;
    }

    // The finished columns, with an unfinished one left empty.
    void columns(Arrays& out, Job& job) {
        Pulse pulse(job);
        PolynomialTable table(out);
        Signatures signatures(engine_.space);
        Shape shape;
        for (Vertex mu : wanted_) {
            std::map<u32, Terms> entries;
            for (const Term& term : adjuster_.column(mu)) {
                const auto [at, fresh] = numbers_.try_emplace({mu.block, term.row});
                if (fresh)
                    at->second = labels.intern(
                        translated(signatures, space_, abacus_, mu.block->read(term.row, shape, pulse))
                            .data());
                entries[at->second].push_back(term);
            }
            for (const auto& [row, terms] : entries) {
                const int top = terms.back().degree;
                std::vector<u64> c(top + 1);
                for (const Term& term : terms) {
                    require((top - term.degree) % 2 == 0 && term.coefficient > 0, "positivity and parity");
                    c[(top - term.degree) / 2] = c[(top + term.degree) / 2] = term.coefficient;
                }
                out.rows.push_back(row);
                out.values.push_back(table.intern(-top, c));
            }
            out.starts.push_back(out.rows.size());
            pulse.tick(entries.size());
        }
    }
};

}  // namespace ak
