// The fast recursion: computes canonical vectors on demand and remembers them.
#pragma once
#include "canonical/bar.hpp"
#include "canonical/reduction.hpp"

namespace ak {

struct Vertex {
    Block* block;
    u32 row;
    int turn = 0;  // that leads from the shape asked for to this one, which stands for it
};

// After an exception an engine may be half updated, and must be dropped.
class Engine {
    static constexpr size_t SLOT_BYTES = 64;
    std::mutex mutex_;
    struct Hash {
        size_t operator()(const Content& content) const {
            u64 hash = 0;
            for (auto [i, k] : content) hash = ((hash ^ hash >> 32) + (u64(i) << 16) + k) * GOLDEN;
            return hash;
        }
    };
    std::unordered_map<Content, std::unique_ptr<Block>, Hash> blocks_;
    const int least_turn_;

  public:
    const Space space;
    std::atomic<size_t> bytes{0}, columns{0};  // roughly what is held
    // The columns made since this was last emptied, if it is kept.
    std::vector<Vertex> journal;
    bool keeps_journal = false;

    explicit Engine(const Space& space) : least_turn_(space.least_turn()), space(space) {}

    Home home(const Content& content, int size, Pulse& pulse) {
        Content turned;
        const Content* least = &content;
        int best = 0;
        for (int turn = least_turn_; turn < space.level(); turn += least_turn_)
            if (Content other = space.turned(content, turn); other < *least)
                least = &(turned = std::move(other)), best = turn;
        auto held = pulse.lock(mutex_);
        auto at = blocks_.try_emplace(*least).first;
        if (!at->second) {
            at->second = std::make_unique<Block>(at->first, Abacus(space.level(), size));
            bytes += sizeof(Block) + sizeof(content[0]) * content.size();
        }
        return {at->second.get(), best};
    }
    Vertex vertex(const Abacus& abacus, const u32* shape, Pulse& pulse) {
        thread_local Content content;
        space.content(abacus, shape, content);
        const auto [block, turn] = home(content, abacus.size, pulse);
        Shape turned;
        return {block, block->intern(abacus.turned(shape, turn, turned), pulse), turn};
    }
    Transition& transition(Block& target, const Step& step, Pulse& pulse) {
        auto held = pulse.lock(target.mutex);
        Transition& found = target.incoming[step];
        if (!found.source.block)
            found.source = home(step.source(space, target.content), target.abacus.size - step.k, pulse);
        return found;
    }
    void publish(Vertex vertex, ColumnPtr column, Pulse& pulse) {
        bytes += column->bytes() + SLOT_BYTES;
        ++columns;
        vertex.block->publish(vertex.row, std::move(column), pulse);
        if (!keeps_journal) return;
        auto held = pulse.lock(mutex_);
        journal.push_back(vertex);
    }
};

// What the threads of one call share.
struct Crew {
    std::vector<std::atomic<bool>> waiting;
    std::mutex bar_mutex;
    Bar bar;
    explicit Crew(unsigned threads) : waiting(threads) {}
};

class Worker {
    static constexpr i64 BEYOND_EPSILON = 1 << 20;
    // A column is dense if it has one in this many of the rows before its last.
    static constexpr size_t DENSE_RATIO = 8;
    static constexpr size_t ROW_BYTES = 32, SETUP_WORK = 64;
    struct Task {
        Vertex vertex;
        Step step;  // k = 0 if no step reaches the vertex
        Transition* transition = nullptr;
        Vertex source{};
        std::unique_ptr<Descent> descent;
        std::unique_ptr<BarExpansion> expansion;
    };
    Engine& engine_;
    const Space& space_;
    Crew& crew_;
    const int index_;
    Pulse& pulse_;
    std::vector<Task> stack_;
    std::vector<std::unique_ptr<Descent>> spare_;
    ColumnWriter writer_;
    Tabulator tabulate_;
    Residues residues_;
    std::vector<int> chosen_;
    Shape shape_, raised_;
    std::vector<u32> rows_;

    // Plan how to compute a vertex. A correction to f_i^(k) inherits i, and has a larger
    // epsilon; any other correction comes later in the order. So the recursion ends.
    void push(Vertex vertex, const Step* inherited) {
        Block& block = *vertex.block;
        const Abacus& abacus = block.abacus;
        Shape& shape = block.read(vertex.row, shape_, pulse_);
        Step step;
        // G(empty, mu) is G(mu) behind an empty component, if the components are separated.
        if (inherited) step.frozen = inherited->frozen;
        else if (space_.separated())
            while (step.frozen + 1 < abacus.level
                   && abacus.is_empty(shape.data(), space_.component(step.frozen)))
                ++step.frozen;
        i64 best = 0;
        residues_(space_, abacus, shape.data(), step.frozen, [&](i64 i, Nodes& nodes) {
            if (inherited && i != inherited->i) return;
            const int epsilon = cancel(nodes), phi = int(nodes.size()) - epsilon;
            if (!epsilon) return;
            // The defect falls by epsilon * phi, and G(la') is smallest where it falls most.
            const i64 merit = i64(epsilon) * phi * BEYOND_EPSILON + epsilon;
            if (step.k && merit <= best) return;
            best = merit;
            step.i = i;
            step.k = epsilon;
            chosen_.clear();
            for (int t = 0; t < epsilon; ++t) chosen_.push_back(nodes[t].bit);
        });
        require(!inherited || step.k > inherited->k, "a correction has a larger epsilon");
        if (step.k) {
            for (int t = 0; t < step.k; ++t) Abacus::flip_node(shape.data(), chosen_[t]);
        } else if (abacus.size && space_.separated()) {
            step.strip = true;
            step.k = Strips(space_, abacus, step).remove_first(shape.data());
        }
        Task task{vertex, step, nullptr, {}, nullptr, nullptr};
        if (step.k) {
            task.transition = &engine_.transition(block, step, pulse_);
            Block& source = *task.transition->source.block;
            raised_.resize(source.abacus.words());
            source.abacus.convert(abacus, shape.data(), task.transition->source.turn, raised_.data());
            task.source = {&source, source.intern(raised_.data(), pulse_)};
        }
        stack_.push_back(std::move(task));
    }

    // Take a vertex on, unless it is done or another thread finishes it. Waiting only for a
    // thread that does not itself wait rules out deadlock; a repeat gives the same column.
    bool claim(Vertex vertex) {
        for (;; pulse_.nap()) {
            auto held = pulse_.lock(vertex.block->mutex);
            Block::Slot& slot = vertex.block->slot(vertex.row);
            if (pulse_.is_alone) return !slot.column;
            crew_.waiting[index_] = true;
            if (!slot.column && slot.worker >= 0 && !crew_.waiting[slot.worker]) continue;
            crew_.waiting[index_] = false;
            if (!slot.column) slot.worker = index_;
            return !slot.column;
        }
    }

    void start_descent(Task& task, const Column& source) {
        if (spare_.empty()) spare_.push_back(std::make_unique<Descent>());
        task.descent = std::move(spare_.back());
        spare_.pop_back();
        auto table = [&](const Column* needed) {
            return moves(*task.vertex.block, *task.transition, task.step, needed);
        };
        if (!task.descent->start(source, *table(nullptr), task.vertex.row))
            require(task.descent->start(source, *table(&source), task.vertex.row), "a full table");
        pulse_.tick(source.entries + SETUP_WORK);
    }
    void start_expansion(Task& task) {
        Block& block = *task.vertex.block;
        task.expansion = std::make_unique<BarExpansion>();
        if (!block.abacus.size) return;
        auto held = pulse_.lock(crew_.bar_mutex);
        crew_.bar(space_, block.abacus, block.content, block.read(task.vertex.row, shape_, pulse_), pulse_,
                  [&](const Shape& shape, int exponent, i64 coefficient) {
                      if (exponent < 0)
                          task.expansion->add_bar_term(block.intern(shape.data(), pulse_), exponent,
                                                       coefficient);
                  });
    }

    void advance() {
        Task& task = stack_.back();
        Block* const block = task.vertex.block;
        const u32 row = task.vertex.row;
        const Step step = task.step;
        if (!task.descent && !task.expansion) {
            const Column* source = nullptr;
            if (step.k && !(source = task.source.block->column(task.source.row, pulse_)))
                return push(task.source, nullptr);
            if (!claim(task.vertex)) return stack_.pop_back();
            if (step.k) start_descent(task, *source);
            else start_expansion(task);
        }
        u32 missing =
            step.k ? task.descent->resume(*block, row, pulse_) : task.expansion->resume(*block, row, pulse_);
        if (missing != NONE) return push({block, missing}, step.k && !step.strip ? &step : nullptr);
        engine_.publish(task.vertex, step.k ? task.descent->finish(writer_) : task.expansion->finish(writer_),
                        pulse_);
        if (step.k) spare_.push_back(std::move(task.descent));
        stack_.pop_back();
    }

  public:
    Worker(Engine& engine, Crew& crew, int index, Pulse& pulse)
        : engine_(engine),
          space_(engine.space),
          crew_(crew),
          index_(index),
          pulse_(pulse),
          tabulate_(space_) {}

    // The matrix of a step, with at least the rows of `needed`.
    std::shared_ptr<const Moves> moves(Block& target, Transition& transition, const Step& step,
                                       const Column* needed) {
        auto held = pulse_.lock(transition.mutex);
        if (!needed) return transition.moves;
        std::vector<u32>& rows = rows_;
        rows.clear();
        const Moves& known = *transition.moves;
        // For a dense column, tabulate the gaps too: later columns then find the table ready.

        if (DENSE_RATIO * needed->entries > needed->last_row && !step.frozen) {
            u32 end;
            {
                auto reading = pulse_.lock(transition.source.block->rows_mutex);
                end = u32(
                    std::min<size_t>(transition.source.block->rows.size(), DENSE_RATIO * needed->entries));
            }
            for (u32 row = 0; row < end; ++row)
                if (!known.has(row)) rows.push_back(row);
        } else {
            needed->for_each([&](const Entry& entry) {
                if (!known.has(entry.row)) rows.push_back(entry.row);
            });
        }
        if (rows.empty()) return transition.moves;
        // Count through a copy: dropping it orders our writes after those who have stopped reading.
        const bool is_read = std::shared_ptr<Moves>(transition.moves).use_count() > 2;
        if (is_read) transition.moves = std::make_shared<Moves>(known);
        const size_t before = transition.moves->moves.size();
        tabulate_(transition.source, target, step, rows, *transition.moves, pulse_);
        engine_.bytes += rows.size() * (ROW_BYTES + sizeof(u32) * target.abacus.words())
                         + sizeof(Moves::Move) * (transition.moves->moves.size() - before);
        return transition.moves;
    }

    void compute(Vertex vertex) {
        if (vertex.block->column(vertex.row, pulse_)) return;
        push(vertex, nullptr);
        while (!stack_.empty()) advance();
    }
};

// Compute the given vertices, last first within a block, where corrections mostly lie.
inline void compute(Engine& engine, const std::vector<Vertex>& vertices, unsigned threads, Job& job) {
    std::unordered_map<Block*, size_t> numbers;
    std::vector<std::vector<Vertex>> groups;
    for (auto at = vertices.rbegin(); at != vertices.rend(); ++at) {
        size_t number = numbers.try_emplace(at->block, groups.size()).first->second;
        if (number == groups.size()) groups.emplace_back();
        groups[number].push_back(*at);
    }
    // Of the vertices that a turn makes equal, threads should not take two at once.
    for (auto& group : groups)
        if (threads > 1)
            std::stable_sort(group.begin(), group.end(), [](Vertex a, Vertex b) { return a.turn < b.turn; });
    std::stable_sort(groups.begin(), groups.end(),
                     [](const auto& a, const auto& b) { return a.size() > b.size(); });
    std::vector<std::atomic<size_t>> cursors(groups.size());
    std::atomic<size_t> fresh{0};
    Crew crew(threads);
    in_parallel(job, threads, [&](unsigned index, Pulse& pulse) {
        Worker worker(engine, crew, int(index), pulse);
        auto work_on = [&](size_t g) {
            for (size_t t; (t = cursors[g]++) < groups[g].size(); ++job.done) worker.compute(groups[g][t]);
        };
        // Threads disturb each other least in different blocks, so they share only at the end.
        for (size_t g; (g = fresh++) < groups.size();) work_on(g);
        for (size_t g = 0; g < groups.size(); ++g) work_on(g);
    });
}

}  // namespace ak
