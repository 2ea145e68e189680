using PortPlanner.Solvers.Ports;
using PortPlanner.Solvers.Replay;

namespace PortPlanner.Tests.Solvers;

public class TraceRunTests
{
    private static readonly TraceRequest[] Three = [new(0, 10, 1, 0), new(2, 10, 1, 0), new(4, 1, 1, 0)];

    [Fact]
    public void Requests_wait_in_order_of_arrival()
    {
        // On one port they start at 0, 10 and 20.
        var outcome = Replay(Three, new(WhenFull.Wait, Within: 8), 1);

        Assert.Equal((1, 1, 8.0, 8.0, 16.0), (outcome.AtOnce, outcome.Misses, outcome.Waits.Mean, outcome.Waits.P50, outcome.Waits.P99));
    }

    [Fact]
    public void A_refused_request_takes_no_port() =>
        Assert.Equal([2, 1, 0], Enumerable.Range(1, 3).Select(ports => Replay(Three, new(WhenFull.Refuse), ports).Refused));

    [Fact]
    public void One_that_gives_up_lets_the_next_move_forward()
    {
        var outcome = Replay([Three[0], Three[1] with { Patience = 3 }, Three[2]], new(WhenFull.Wait), 1);

        Assert.Equal((1, (0 + 3 + 6) / 3.0), (outcome.Abandoned, outcome.Waits.Mean));
    }

    [Fact]
    public void A_port_freed_at_an_instant_serves_an_arrival_at_it() =>
        Assert.Equal(0, Replay([new(0, 5, 1, 0), new(5, 5, 1, 0)], new(WhenFull.Refuse), 1).Misses);

    [Fact]
    public void A_request_for_several_ports_needs_them_all_and_is_not_overtaken_in_the_queue()
    {
        TraceRequest[] requests = [new(0, 10, 2, 0), new(1, 10, 3, 0), new(2, 10, 1, 0), new(3, 1, 5, 0)];

        var (waiting, refusing) = (Replay(requests, new(WhenFull.Wait), 4), Replay(requests, new(WhenFull.Refuse), 4));

        Assert.Equal((1, 1, (9 + 8) / 4.0), (waiting.AtOnce, waiting.Refused, waiting.Waits.Mean));
        Assert.Equal((2, 2), (refusing.AtOnce, refusing.Refused));
    }

    [Fact]
    public void A_hold_from_before_the_window_takes_a_port_but_is_not_judged()
    {
        var outcome = Replay([new(-50, 60, 1, TraceRequest.Uncounted), new(0, 1, 1, 0), new(20, 1, 1, 0)], new(WhenFull.Refuse), 1);

        Assert.Equal((2, 1), (outcome.Requests, outcome.Misses));
    }

    [Fact]
    public void A_terminal_that_was_held_up_asks_later_next_time()
    {
        // It waits until 10, is done at 12, idles its logged 5 and asks at 17, when the port is free. At 8 it would have waited.
        TraceRequest[] requests =
        [
            new(0, 10, 1, 0),
            new(1, 2, 1, 0) { Terminal = 7, LoggedEnd = 3 },
            new(8, 2, 1, 0) { Terminal = 7, LoggedEnd = 10 },
        ];

        Assert.Equal(2, Replay(requests, new(WhenFull.Wait), 1).AtOnce);
    }

    [Fact]
    public void The_quick_replay_gives_what_the_event_by_event_one_does()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            // Whole times make ties between arrivals and ends. Patience is never whole, so it ties with nothing.
            var random = new Random(seed);
            var trace = new Trace([.. Enumerable.Range(0, random.Next(400)).Select(_ => random.Next(1000)).Select(time =>
                new TraceRequest(time, random.Next(1 << random.Next(8)), 1, (time / 250) - 1)
                {
                    Patience = seed % 3 == 0 ? random.Next(20) + 0.5 : double.PositiveInfinity,
                })], days: 3);
            var rules = new ReplayRules(seed % 4 == 0 ? WhenFull.Refuse : WhenFull.Wait, Within: 5 * (seed % 2));
            var quick = new SinglePortReplay(trace, rules);

            Assert.Equivalent(TraceRun.Replay(trace, rules, int.MaxValue), (quick.Unlimited, quick.Peaks), strict: true);
            for (int ports = 1; ports <= quick.Peaks.Most; ports++)
            {
                var (slow, fast) = (TraceRun.Replay(trace, rules, ports).Outcome, quick.At(ports));
                Assert.Equal(slow.MissesByDay, fast.MissesByDay);
                Assert.Equal(
                    (slow.AtOnce, slow.Abandoned, slow.Refused, slow.Waits), (fast.AtOnce, fast.Abandoned, fast.Refused, fast.Waits));
            }
        }
    }

    [Theory]
    [InlineData(1000, 1000, 500, 900, 950, 990)]
    [InlineData(100, 1000, 0, 0, 50, 90)]
    public void Percentiles_count_those_that_did_not_wait(int waited, int requests, double p50, double p90, double p95, double p99)
    {
        double[] waits = [.. Enumerable.Range(1, waited).Select(wait => (double)wait)];
        new Random(1).Shuffle(waits);

        Assert.Equal(new(waited * (waited + 1) / 2.0 / requests, p50, p90, p95, p99), WaitSummary.Of(waits, requests));
    }

    [Fact]
    public void Growth_keeps_the_daily_shape_and_the_bursts()
    {
        // Each day has 400 random requests from 09:00 to 17:00, and 100 within a minute at noon.
        var random = new Random(1);
        TraceRequest[] requests =
        [
            .. Enumerable.Range(0, 20).SelectMany(day => Enumerable.Range(0, 500).Select(index => new TraceRequest(
                (day * 24) + (index < 400 ? 9 + (8 * random.NextDouble()) : 12 + (random.NextDouble() / 60)), 0.1, 1, day))),
        ];
        static int Between(TraceRequest[] trace, double from, double to) =>
            trace.Count(request => request.Arrives % 24 >= from && request.Arrives % 24 <= to);

        var grown = TraceGrowth.Scale(requests, 1.5, reach: 1, seed: 1);

        Near.Relative(15_000, grown.Length, 0.002);
        Assert.Equal(grown.Length, Between(grown, 9, 17));
        Near.Relative(1.5 * Between(requests, 11.99, 12.03), Between(grown, 11.99, 12.03), 0.04);
        Near.Relative(1.5 * Between(requests, 14, 16), Between(grown, 14, 16), 0.04);
    }

    private static ReplayOutcome Replay(TraceRequest[] requests, ReplayRules rules, int ports) =>
        new Replays(new([.. requests], 1), rules).At(ports);
}
