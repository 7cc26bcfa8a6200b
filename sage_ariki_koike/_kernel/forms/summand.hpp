// The indecomposable projective at the top of a word, over the p-adic integers, letter by letter.
#pragma once
#include <utility>

#include "forms/splitting.hpp"

namespace ak {

template <class Ring>
class Summand : public Prefix<Ring> {
    using Base = Prefix<Ring>;
    using Value = typename Ring::Value;
    using Cells = std::vector<Cell<Ring>>;

  public:
    using Base::cells;
    using Base::chains;
    using Base::diagrams;
    using Base::length;

  private:
    static constexpr size_t SHELF_BYTES = 128 << 20;
    static constexpr size_t SHAPE_BYTES = 1024;  // roughly, besides the matrices of its cell
    struct Shelved {
        std::shared_ptr<const Level> level;
        Cells cells;
        size_t bytes;
    };
    std::map<Word, Shelved> shelf_;  // a word always gives the same cells, so these fit those below them
    size_t shelved_bytes_ = 0;
    const bool is_rational_;  // whether the p-adic numbers stand for rational ones

    void extend(Letter letter, const Parts& label, const Team& team) {
        diagrams.extend(chains, letter, team.pulse);
        this->induce();
        const Level& level = *chains.back();
        const u32 top = level.shapes.find(diagrams.abacus.with_size(level.size).encode(label).data());
        require(top != NONE, "an a-sequence leads to its label");
        Splitting<Ring>(*this, is_rational_, team).keep(top);
    }

    // Put the last level aside, since later rounds come back to the same words.
    void shelve() {
        Word word;
        for (size_t l = 1; l < chains.size(); ++l) word.push_back(chains[l]->letter);
        size_t bytes = 0;
        for (const Cell<Ring>& cell : cells.back())
            bytes += SHAPE_BYTES + sizeof(Value) * (cell.from_wide.entries.size() + cell.form.entries.size());
        if (shelved_bytes_ + bytes > SHELF_BYTES) {
            shelf_.clear();
            shelved_bytes_ = 0;
        }
        shelved_bytes_ += bytes;
        shelf_[word] = {std::move(chains.back()), std::move(cells.back()), bytes};
        chains.pop_back();
        cells.pop_back();
    }
    // Take the next level of a word from the shelf. False if it is not there.
    bool unshelve(const Word& word) {
        auto found = shelf_.extract(Word(word.begin(), word.begin() + length() + 1));
        if (found.empty()) return false;
        shelved_bytes_ -= found.mapped().bytes;
        chains.push_back(std::move(found.mapped().level));
        cells.push_back(std::move(found.mapped().cells));
        return true;
    }

  public:
    Summand(const Ring& ring, const Diagrams& diagrams, bool is_rational)
        : Base(ring, diagrams), is_rational_(is_rational) {}

    // Follow the word of a form up to its cut. If it has done so already, it changes nothing.
    void follow(const Form& form, const Team& team) {
        const Word& word = form.word;
        const size_t cut = form.cut;
        size_t same = 0;
        while (same < std::min(cut, length()) && chains[same + 1]->letter == word[same]) ++same;
        if (same == cut) return;
        while (length() > same) shelve();
        while (length() < cut)
            if (!unshelve(word)) extend(word[length()], form.tops.at(length()), team);
    }
};

}  // namespace ak
