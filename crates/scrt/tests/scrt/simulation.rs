//! Campaigns, their intervals, and the published failure rates.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering};

use scrt::gf::Binary8;
use scrt::simulation::{Campaign, Simulation, Tally};
use scrt::{Code, Family, Interleaving, Support};

use crate::{binary, rng};

fn gabidulin(m: usize, length: usize, dimension: usize) -> Code<Binary8> {
    Code::new(
        Support::random_of_family(&binary(m, 1), Family::Gabidulin, length, &mut rng(1)).unwrap(),
        dimension,
    )
    .unwrap()
}

#[test]
fn the_published_failure_rates_are_reproduced() {
    for (m, n, k, t, s, published) in [
        (6, 6, 3, 2, 2, 0.0152),
        (5, 5, 2, 2, 2, 0.0350),
        (8, 6, 2, 3, 3, 0.0040),
        (6, 6, 2, 3, 3, 0.015),
    ] {
        let mut campaign = Campaign::new([t], 6000, 1);
        (campaign.interleaving, campaign.full_words) = (Interleaving::Horizontal(s), true);
        let rate = campaign.run(&gabidulin(m, n, k)).unwrap()[0].failure_rate().unwrap();
        assert!(
            (rate - published).abs() < 3.5 * f64::sqrt(published / 6000.0),
            "{rate} against {published}"
        );
    }
}

#[test]
fn shards_add_up_to_the_whole() {
    let (code, mut campaign) = (gabidulin(4, 4, 2), Campaign::new([1, 2, 3], 500, 9));
    let whole = campaign.run(&code).unwrap();
    assert!(whole[0].decoded == 500 && whole[1].failed > 0 && whole[1].miscorrected > 0);
    let mut total = [1, 2, 3].map(Tally::new);
    for shard in 1..=7 {
        campaign.shard = (shard, 7);
        total
            .iter_mut()
            .zip(campaign.run(&code).unwrap())
            .for_each(|(total, part)| total.merge(&part));
    }
    assert_eq!(total[..], whole);
    campaign.shard = (8, 7);
    assert!(campaign.run(&code).is_err());
    assert!(Campaign::new([1, 5], u64::MAX, 0).run(&code).is_err());
}

#[test]
fn a_campaign_that_was_stopped_goes_on_to_the_same_counts() {
    let (code, mut campaign) = (gabidulin(4, 4, 2), Campaign::new([1, 2, 3], 100_000, 0));
    campaign.shard = (2, 3);
    let heard = AtomicU64::new(0);
    let stop = |trials| match heard.fetch_add(trials, Ordering::Relaxed) {
        0..1000 => ControlFlow::Continue(()),
        _ => ControlFlow::Break(()),
    };
    let begun = campaign.run_with_progress(&code, &stop).unwrap();
    assert_eq!(begun.iter().map(Tally::trials).sum::<u64>(), heard.into_inner());
    assert!(begun.iter().all(|tally| (1..30_000).contains(&tally.trials())));

    campaign.trials = 3 * begun[0].trials() + 700;
    let whole = campaign.run(&code).unwrap();
    for earlier in [&begun[..], &[whole[0], begun[1], Tally::new(3)]] {
        let simulation = Simulation::resume(&campaign, earlier).unwrap();
        simulation.run(&code).unwrap();
        assert_eq!(simulation.tallies(), whole);
    }
    assert!(Simulation::resume(&campaign, &begun[1..]).is_err());
    assert!(Simulation::resume(&Campaign::new([1, 2, 4], 100_000, 0), &begun).is_err());
    assert!(Simulation::resume(&Campaign::new([1, 2, 3], 1, 0), &begun).is_err());
}

#[test]
fn many_weights_count_as_each_does_alone() {
    let (code, weights) = (gabidulin(4, 4, 2), [2, 3, 1].repeat(12));
    let together = Campaign::new(weights, 40, 5).run(&code).unwrap();
    assert_eq!(together, Campaign::new([2, 3, 1], 40, 5).run(&code).unwrap().repeat(12));
}

#[test]
fn intervals_are_those_of_the_beta_distribution() {
    // From SciPy's beta.ppf.
    for (failed, trials, low, high) in [
        (0, 1, 0.0, 0.975),
        (0, 100, 0.0, 0.036216693),
        (0, 1000000000000, 0.0, 3.6888795e-12),
        (1, 10, 0.0025285785, 0.44501612),
        (5, 10, 0.18708603, 0.81291397),
        (10, 10, 0.69150289, 1.0),
        (1520, 100000, 0.014450781, 0.015977527),
        (999999, 1000000, 0.99999443, 0.99999997),
        (30000000, 1000000000, 0.029989428, 0.030010575),
    ] {
        let mut tally = Tally::new(0);
        (tally.failed, tally.decoded) = (failed, trials - failed);
        let interval = tally.confidence_interval();
        assert!(
            (interval.0 - low).abs() <= 1e-6 * low && (interval.1 - high).abs() <= 1e-6 * high,
            "{tally:?}: {interval:?}"
        );
    }
    assert_eq!(Tally::new(0).confidence_interval(), (0.0, 1.0));
}
