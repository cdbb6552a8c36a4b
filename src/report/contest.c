#include "report/contest.h"

#include <math.h>

static double mean_of(double sum, size_t count) {
  return count > 0 ? sum / (double)count : NAN;
}

static void measure_pair(const SppContest *contest, size_t position) {
  const SppStudy *study = contest->study;
  SppPair *pair = &contest->pairs[position];
  g_autofree double *log_ratios = g_new0(double, study->instance_count);
  g_autofree double *zeros = g_new0(double, study->instance_count);
  double gain = 0;
  double log_cpu = 0;
  double log_time = 0;
  for (size_t instance = 0; instance < study->instance_count; instance++) {
    const SppCellFacts *a = spp_study_cell(study, instance, pair->first);
    const SppCellFacts *b = spp_study_cell(study, instance, pair->second);
    pair->outcomes[spp_contest_duel(contest, instance, position)->outcome]++;
    if (a->verified == 0 || b->verified == 0)
      continue;
    gain += b->gap - a->gap;
    log_cpu += log(a->cpu_s / b->cpu_s);
    if (a->hits > 0 && b->hits > 0) {
      log_ratios[pair->both_hit] = log(a->expected_time_s / b->expected_time_s);
      log_time += log_ratios[pair->both_hit++];
    }
  }
  size_t tested = study->instance_count - pair->outcomes[SPP_DUEL_UNTESTED];
  pair->value_gain = mean_of(gain, tested);
  pair->cpu_ratio = exp(mean_of(log_cpu, tested));
  pair->time_ratio = exp(mean_of(log_time, pair->both_hit));
  pair->time_p = pair->both_hit ? spp_signed_rank_test(log_ratios, zeros, pair->both_hit).p : NAN;
  double difference =
      study->algorithms[pair->first].mean_rank - study->algorithms[pair->second].mean_rank;
  if (study->ranked_count < 2)
    pair->rank_p = NAN;
  else if (study->algorithm_count == 2)
    pair->rank_p = study->friedman.p;
  else
    pair->rank_p = spp_nemenyi_test(difference, study->ranked_count, study->algorithm_count);
}

static void correct_time_tests(const SppContest *contest, size_t unmade) {
  g_autofree double *p_values = g_new0(double, contest->pair_count);
  size_t tested = 0;
  for (size_t i = 0; i < contest->pair_count; i++)
    if (contest->pairs[i].both_hit > 0)
      p_values[tested++] = contest->pairs[i].time_p;
  spp_holm(p_values, tested, tested + unmade);
  for (size_t i = contest->pair_count; i-- > 0;)
    if (contest->pairs[i].both_hit > 0)
      contest->pairs[i].time_p = p_values[--tested];
}

SppContest *spp_contest_new(const SppStudy *study) {
  size_t count = study->algorithm_count;
  size_t all_pairs = count * (count - 1) / 2;
  SppContest *contest = g_new0(SppContest, 1);
  contest->study = study;
  contest->pair_count = count > SPP_MOST_IN_ALL_PAIRS ? count - 1 : all_pairs;
  contest->pairs = g_new0(SppPair, contest->pair_count);
  contest->duels = g_new0(SppDuel, study->instance_count * contest->pair_count);
  for (size_t first = 0, made = 0; made < contest->pair_count; first++)
    for (size_t second = first + 1; second < count; second++)
      contest->pairs[made++] =
          (SppPair){.first = study->standing[first], .second = study->standing[second]};
  /* The data chose the leader, so the pairs that are left out still count in the correction. */
  size_t unmade = all_pairs - contest->pair_count;
  for (size_t instance = 0; contest->pair_count && instance < study->instance_count; instance++) {
    SppDuel *duels = contest->duels + instance * contest->pair_count;
    for (size_t i = 0; i < contest->pair_count; i++)
      duels[i] =
          spp_duel(spp_study_sample(study, instance, contest->pairs[i].first),
                   spp_study_sample(study, instance, contest->pairs[i].second), SPP_MEASURE_VALUE);
    spp_duels_decide(duels, contest->pair_count, unmade);
  }
  for (size_t i = 0; i < contest->pair_count; i++)
    measure_pair(contest, i);
  correct_time_tests(contest, unmade);
  return contest;
}

void spp_contest_free(SppContest *contest) {
  g_free(contest->pairs);
  g_free(contest->duels);
  g_free(contest);
}
