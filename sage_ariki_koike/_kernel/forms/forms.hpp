// The forms of one algebra in one characteristic, by the method that each asks for.
#pragma once
#include "forms/local.hpp"
#include "forms/rank.hpp"

namespace ak {

// For one call at a time. After an exception it must be dropped.
class Forms {
    const Diagrams diagrams_;
    const u64 p_;
    IntegralForms integral_;
    std::unique_ptr<LocalForms> local_;
    int attempt_ = 0;

    Gram compute(const Form& form, Piece piece, const Team& team) {
        if (!form.cut) return integral_.gram(form, piece, team);
        for (const size_t done = team.job.done;; ++attempt_, local_.reset(), team.job.done = done) {
            if (!local_) local_ = local_forms(diagrams_, p_, attempt_);
            try {
                return local_->gram(form, piece, team);
            } catch (const LostPrecision&) {
                team.job.stop = team.job.interrupted.load();
            }
        }
    }

  public:
    std::atomic<u64> products{0}, nanoseconds{0};  // of the dense products, summed over threads

    // Shapes may have up to `size` nodes. With p = 0 no form may have a cut.
    Forms(i64 e, const std::vector<i64>& charge, int size, u64 p)
        : diagrams_(e, charge, size), p_(p), integral_(diagrams_) {}

    // Over the integers, or with a cut modulo p.
    Gram gram(const Form& form, Piece piece, const Team& team) {
        Gram found = compute(form, piece, team);
        products += found.products;
        nanoseconds += found.nanoseconds;
        return found;
    }
    Gram gram(const Form& form, Piece piece, unsigned threads, Job& job) {
        Pulse pulse(job);
        return gram(form, piece, Team{job, pulse, threads});
    }
    // The threads share one form, or else take one each: then none may have a cut.
    std::vector<size_t> ranks(const std::vector<Form>& forms, unsigned threads, Job& job) {
        Pulse pulse(job);
        std::vector<size_t> found(forms.size());
        Team{job, pulse, threads}.for_each(forms.size(), [&](size_t t, unsigned, Pulse& own) {
            require(forms.size() == 1 || !forms[t].cut, "a summand serves one form at a time");
            const Team team{job, own, forms.size() == 1 ? threads : 1};
            const Gram matrix = gram(forms[t], {}, team);
            found[t] = rank_mod(matrix.entries.data(), matrix.rows, matrix.columns, p_, team);
        });
        return found;
    }
};

inline size_t rank_of(const u64* entries, size_t rows, size_t columns, u64 p, unsigned threads, Job& job) {
    Pulse pulse(job);
    return rank_mod(entries, rows, columns, p, Team{job, pulse, threads});
}

}  // namespace ak
