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
    std::map<Content, std::unique_ptr<Block>> blocks_;
    const int least_turn_;

  public:
    const Space space;
    std::atomic<size_t> bytes{0}, columns{0};  // roughly what is held

    explicit Engine(const Space& space) : least_turn_(space.least_turn()), space(space) {}

    Home home(const Content& content, int size) {
        Content least = content;
        int best = 0;
        for (int turn = least_turn_; turn < space.level(); turn += least_turn_)
            if (Content other = space.turned(content, turn); other < least)
                least = std::move(other), best = turn;
        std::lock_guard<std::mutex> held(mutex_);
        auto at = blocks_.try_emplace(std::move(least)).first;
        if (!at->second) {
            at->second = std::make_unique<Block>(at->first, Abacus(space.level(), size));
            bytes += sizeof(Block) + sizeof(content[0]) * content.size();
        }
        return {at->second.get(), best};
    }
    Vertex vertex(const Abacus& abacus, const u32* shape, Pulse& pulse) {
        const auto [block, turn] = home(space.content(abacus, shape), abacus.size);
        Shape turned;
        return {block, block->intern(abacus.turned(shape, turn, turned), pulse), turn};
    }
    Transition& transition(Block& target, const Step& step) {
        std::lock_guard<std::mutex> held(target.mutex);
        Transition& found = target.incoming[step];
        if (!found.source.block)
            found.source = home(step.source(space, target.content), target.abacus.size - step.k);
        return found;
    }
    void publish(Vertex vertex, ColumnPtr column) {
        bytes += column->bytes() + SLOT_BYTES;
        ++columns;
        vertex.block->publish(vertex.row, std::move(column));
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
    // A column is dense if it has this many entries, and one in this many of the rows before its last.
    static constexpr size_t DENSE_ENTRIES = 256, DENSE_RATIO = 8;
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
    Residues residues_;
    Nodes chosen_;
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
            chosen_ = nodes;
        });
        require(!inherited || step.k > inherited->k, "a correction has a larger epsilon");
        if (step.k) {
            for (int t = 0; t < step.k; ++t) Abacus::flip_node(shape.data(), chosen_[t].bit);
        } else if (abacus.size && space_.separated()) {
            step.strip = true;
            step.k = Strips(space_, abacus, step).remove_first(shape.data());
        }
        Task task{vertex, step, nullptr, {}, nullptr, nullptr};
        if (step.k) {
            task.transition = &engine_.transition(block, step);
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
            std::lock_guard<std::mutex> held(vertex.block->mutex);
            Block::Slot& slot = vertex.block->slots[vertex.row];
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
            ColumnPtr source;
            if (step.k && !(source = task.source.block->column(task.source.row)))
                return push(task.source, nullptr);
            if (!claim(task.vertex)) return stack_.pop_back();
            if (step.k) start_descent(task, *source);
            else start_expansion(task);
        }
        u32 missing =
            step.k ? task.descent->resume(*block, row, pulse_) : task.expansion->resume(*block, row, pulse_);
        if (missing != NONE) return push({block, missing}, step.k && !step.strip ? &step : nullptr);
        engine_.publish(task.vertex,
                        step.k ? task.descent->finish(writer_) : task.expansion->finish(writer_));
        if (step.k) spare_.push_back(std::move(task.descent));
        stack_.pop_back();
    }

  public:
    Worker(Engine& engine, Crew& crew, int index, Pulse& pulse)
        : engine_(engine), space_(engine.space), crew_(crew), index_(index), pulse_(pulse) {}

    // The matrix of a step, with at least the rows of `needed`.
    std::shared_ptr<const Moves> moves(Block& target, Transition& transition, const Step& step,
                                       const Column* needed) {
        auto held = pulse_.lock(transition.mutex);
        if (!needed) return transition.moves;
        std::vector<u32>& rows = rows_;
        rows.clear();
        const Moves& known = *transition.moves;
        // For a dense column, tabulate the gaps too: later columns then find the table ready.
        if (needed->entries > DENSE_ENTRIES && DENSE_RATIO * needed->entries > needed->last_row
            && !step.frozen) {
            for (u32 row = 0; row <= needed->last_row; ++row)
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
        tabulate(space_, transition.source, target, step, rows, *transition.moves, pulse_);
        engine_.bytes += rows.size() * (ROW_BYTES + sizeof(u32) * target.abacus.words())
                         + sizeof(Moves::Move) * (transition.moves->moves.size() - before);
        return transition.moves;
    }

    void compute(Vertex vertex) {
        if (vertex.block->column(vertex.row)) return;
        push(vertex, nullptr);
        while (!stack_.empty()) advance();
    }
};

// Compute the given vertices, last first within a block, where corrections mostly lie.
inline void compute(Engine& engine, const std::vector<Vertex>& vertices, unsigned threads, Job& job) {
    std::unordered_map<Block*, size_t> numbers;
    std::unordered_map<u64, size_t> places;
    std::vector<std::vector<std::pair<Vertex, size_t>>> groups;  // with how often each is asked for
    for (auto at = vertices.rbegin(); at != vertices.rend(); ++at) {
        size_t number = numbers.try_emplace(at->block, groups.size()).first->second;
        if (number == groups.size()) groups.emplace_back();
        const auto [place, fresh] = places.try_emplace(u64(number) << 32 | at->row, groups[number].size());
        if (fresh) groups[number].emplace_back(*at, 0);
        ++groups[number][place->second].second;
    }
    std::stable_sort(groups.begin(), groups.end(),
                     [](const auto& a, const auto& b) { return a.size() > b.size(); });
    std::vector<std::atomic<size_t>> cursors(groups.size());
    std::atomic<size_t> fresh{0};
    Crew crew(threads);
    in_parallel(job, threads, [&](unsigned index, Pulse& pulse) {
        Worker worker(engine, crew, int(index), pulse);
        auto work_on = [&](size_t g) {
            for (size_t t; (t = cursors[g]++) < groups[g].size(); job.done += groups[g][t].second)
                worker.compute(groups[g][t].first);
        };
        // Threads disturb each other least in different blocks, so they share only at the end.
        for (size_t g; (g = fresh++) < groups.size();) work_on(g);
        for (size_t g = 0; g < groups.size(); ++g) work_on(g);
    });
}

}  // namespace ak
