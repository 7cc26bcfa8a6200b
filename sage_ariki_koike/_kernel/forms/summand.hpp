// The indecomposable projective at the top of a word, over the p-adic integers, at level 1.
//
// After each letter, a part of the form at a shape nu that is invertible modulo p gives an
// endomorphism that factors through nu, and Fitting's lemma splits off where that is invertible.
// What is left in the end has a non-zero form modulo p only at its top.
#pragma once
#include <utility>

#include "forms/fitting.hpp"
#include "forms/prefix.hpp"

namespace ak {

template <class Ring>
class Summand : public Prefix<Ring> {
    using Base = Prefix<Ring>;
    using Value = typename Ring::Value;
    using Matrix = Dense<Ring>;
    using Base::diagrams;

  public:
    using Base::cells;
    using Base::chains;
    using Base::ring;

  private:
    static constexpr size_t SHELF_BYTES = 128 << 20, SHAPE_BYTES = 1024;
    struct Shelved {
        std::shared_ptr<const Level> level;
        std::vector<Cell<Ring>> cells;
        size_t bytes;
    };
    std::map<Word, Shelved> shelf_;  // a word always gives the same cells, so these fit those below them
    size_t shelved_bytes_ = 0;

    // The shape of least a-value: the one with the longest columns.
    u32 top() const {
        auto a_value = [&](const Sequence& reading) {
            i64 sum = 0, column = 0;
            for (size_t at = 0; at < reading.size(); ++at)
                sum += column = at && reading[at] == reading[at - 1] + 1 ? column + 1 : 0;
            return sum;
        };
        const auto& readings = chains.back()->readings;
        return u32(std::min_element(readings.begin(), readings.end(),
                                    [&](const auto& x, const auto& y) { return a_value(x) < a_value(y); })
                   - readings.begin());
    }
    // Take the leaves as the basis of each new space, in which endomorphisms are integral.
    std::vector<Cell<Ring>> in_leaf_bases(const Team& team) const {
        const Level& level = *chains.back();
        Layer<Ring> layer = empty_layer<Ring>(level);
        typename Base::Chosen all(layer.size());
        for (u32 la = 0; la < layer.size(); ++la) {
            all[la].resize(cells.back()[la].leaves.size());
            std::iota(all[la].begin(), all[la].end(), 0);
            layer[la].add(level.readings[la].data(), la);
        }
        const auto values = this->evaluate(this->length(), layer, all, team);
        std::vector<Cell<Ring>> result = cells.back();
        team.for_each(result.size(), [&](size_t la, unsigned, Pulse& pulse) {
            const Matrix& leaves = values[la][0];
            result[la].is_wide = false;
            result[la].change = inverted(ring, leaves, pulse);
            result[la].form =
                times(ring, times(ring, leaves, result[la].form, pulse), leaves.transposed(), pulse);
        });
        return result;
    }
    // As many leaves as possible whose graded Gram matrix is invertible, and its inverse.
    std::vector<u32> nondegenerate(const Cell<Ring>& cell, u32 nu, Matrix& inverse, Pulse& pulse) const {
        const Value norm = Seminormal<Ring>(ring, diagrams).norm(chains.back()->readings[nu]);
        Matrix gram(cell.form.rows, cell.form.rows);
        for (u32 a = 0; a < gram.rows; ++a)
            for (u32 b = 0; b < gram.rows; ++b)
                if (cell.leaves[a].degree + cell.leaves[b].degree == 0)
                    gram[a][b] = ring.integer(i64(ring.residue(ring.multiply(norm, cell.form[a][b]))));
        std::vector<u32> rows, columns;
        Matrix echelon = gram;
        reduce_by_units(ring, echelon, [](u32, u32) { return true; }, rows, columns, pulse);
        inverse = inverted(ring, gram.with_rows(rows).with_columns(rows), pulse);
        return rows;
    }
    // All tableaux s with the residues of nu's on which its dots y act, each with y(s) g(t) / g(s).
    std::vector<Value> list_tableaux(u32 nu, Tableaux<Ring>& found, Pulse& pulse) const {
        const Level& level = *chains.back();
        const Seminormal<Ring> seminormal(ring, diagrams);
        const Sequence& reading = level.readings[nu];
        const std::vector<Sequence> dots = seminormal.dots(reading);
        const int origin = diagrams.abacus.bit(0, 0);
        Shape shape = diagrams.abacus.vacuum();
        Sequence nodes;
        std::vector<int> rows;
        std::vector<Value> factors;
        auto grow = [&](auto& self, const Value& factor) -> void {
            pulse.tick(nodes.size());
            const size_t at = nodes.size();
            if (at == reading.size()) {
                const u32 kappa = level.shapes.find(shape.data());
                if (kappa != NONE && cells.back()[kappa].wide())
                    found.add(nodes.data(), kappa), factors.push_back(factor);
                return;
            }
            for (u32 a = origin - at; a <= origin + at; ++a) {
                if (diagrams.residue(a) != diagrams.residue(reading[at])) continue;
                if (Abacus::test(shape.data(), a) || !Abacus::test(shape.data(), a - 1)) continue;
                const int row = int(std::count(nodes.begin(), nodes.end(), a)) + std::max(0, origin - int(a));
                Value next = factor;
                for (u32 b : dots[at]) next = ring.multiply(next, ring.integer(i64(a) - i64(b)));
                if (Ring::is_zero(next)) continue;
                for (size_t t = 0; t < at; ++t)
                    if (rows[t] > row) next = seminormal.inversion(next, a, nodes[t], true);
                nodes.push_back(a), rows.push_back(row), Abacus::flip_node(shape.data(), a);
                self(self, next);
                nodes.pop_back(), rows.pop_back(), Abacus::flip_node(shape.data(), a);
            }
        };
        grow(grow, ring.integer(1));
        return factors;
    }
    // The endomorphism through nu, on each wide space, as a symmetric tensor.
    std::vector<Matrix> through(u32 nu, const std::vector<u32>& leaves, const Matrix& inverse,
                                const Team& team) const {
        Layer<Ring> layer = empty_layer<Ring>(*chains.back());
        const std::vector<Value> factors = list_tableaux(nu, layer[nu], team.pulse);
        typename Base::Chosen chosen(layer.size());
        chosen[nu] = leaves;
        const auto values = this->evaluate(this->length(), layer, chosen, team);
        std::vector<std::vector<u32>> by_shape(layer.size());
        for (u32 s = 0; s < factors.size(); ++s) by_shape[layer[nu].shapes[s]].push_back(s);
        std::vector<Matrix> tensors(layer.size());
        team.for_each(tensors.size(), [&](size_t kappa, unsigned, Pulse& pulse) {
            if (by_shape[kappa].empty()) return;
            const size_t wide = cells.back()[kappa].wide();
            Matrix sum(wide, wide);
            for (u32 s : by_shape[kappa]) {
                const Matrix &x = values[nu][s], y = times(ring, inverse, x, pulse);
                for (size_t a = 0; a < x.rows; ++a)
                    for (size_t b = 0; b < wide; ++b)
                        add_multiple(ring, sum[b], ring.multiply(factors[s], x[a][b]), y[a], b + 1);
                pulse.tick(x.entries.size() * wide);
            }
            for (size_t b = 0; b < wide; ++b)
                for (size_t c = 0; c < b; ++c) sum[c][b] = sum[b][c];
            tensors[kappa] = tidied(ring, std::move(sum));
        });
        return tensors;
    }
    void split(Cell<Ring>& cell, const Matrix& tensor, Pulse& pulse) const {
        const Matrix inner =
            times(ring, times(ring, cell.change.transposed(), tensor, pulse), cell.change, pulse);
        std::vector<int> degrees;
        for (const auto& leaf : cell.leaves) degrees.push_back(leaf.degree);
        const Fitting<Ring> rest(ring, times(ring, cell.form, inner, pulse), degrees, pulse);
        if (rest.kept.size() == degrees.size()) return;
        const auto leaves = std::exchange(cell.leaves, {});
        for (u32 a : rest.kept) cell.leaves.push_back(leaves[a]);
        cell.change = times(ring, cell.change, rest.projection, pulse);
        cell.form = times(ring, rest.inclusion, cell.form.with_columns(rest.kept), pulse);
    }
    void extend(Letter letter, const Team& team) {
        diagrams.extend(chains, letter, team.pulse);
        this->induce();
        const std::vector<Cell<Ring>> whole = in_leaf_bases(team);
        std::vector<Cell<Ring>> rest = whole;
        // Shapes near the top go first: what splits off through them spares work on the later ones.
        std::vector<u32> order(rest.size());
        std::iota(order.begin(), order.end(), 0);
        std::sort(order.begin(), order.end(),
                  [&](u32 a, u32 b) { return chains.back()->readings[a] < chains.back()->readings[b]; });
        for (u32 nu : order) {
            Matrix inverse;
            const std::vector<u32> kept = nondegenerate(rest[nu], nu, inverse, team.pulse);
            if (kept.empty() || nu == top()) continue;
            std::vector<u32> leaves;
            for (u32 a : kept)
                leaves.push_back(u32(whole[nu].offsets[rest[nu].leaves[a].edge] + rest[nu].leaves[a].below));
            const std::vector<Matrix> tensors = through(nu, leaves, inverse, team);
            team.for_each(rest.size(), [&](size_t kappa, unsigned, Pulse& pulse) {
                if (tensors[kappa].rows) split(rest[kappa], tensors[kappa], pulse);
            });
            require(nondegenerate(rest[nu], nu, inverse, team.pulse).empty(), "a summand splits off");
        }
        require(rest[top()].leaves.size() == 1, "the top of a word stays");
        cells.back() = std::move(rest);
    }
    // Put the last level aside, since later rounds come back to the same words.
    void shelve() {
        Word word;
        for (size_t l = 1; l < chains.size(); ++l) word.push_back(chains[l]->letter);
        size_t bytes = 0;
        for (const Cell<Ring>& cell : cells.back())
            bytes += SHAPE_BYTES + sizeof(Value) * (cell.change.entries.size() + cell.form.entries.size());
        if (shelved_bytes_ + bytes > SHELF_BYTES) shelf_.clear(), shelved_bytes_ = 0;
        shelved_bytes_ += bytes;
        shelf_[word] = {std::move(chains.back()), std::move(cells.back()), bytes};
        chains.pop_back(), cells.pop_back();
    }

  public:
    using Base::Base;

    // Follow the first `cut` letters of a word. If it has done so already, it changes nothing.
    void follow(const Word& word, size_t cut, const Team& team) {
        size_t same = 0;
        while (same < std::min(cut, this->length()) && chains[same + 1]->letter == word[same]) ++same;
        if (same == cut) return;
        while (this->length() > same) shelve();
        while (this->length() < cut) {
            auto kept = shelf_.extract(Word(word.begin(), word.begin() + this->length() + 1));
            if (kept.empty()) {
                extend(word[this->length()], team);
                continue;
            }
            shelved_bytes_ -= kept.mapped().bytes;
            chains.push_back(std::move(kept.mapped().level));
            cells.push_back(std::move(kept.mapped().cells));
        }
    }
};

}  // namespace ak
