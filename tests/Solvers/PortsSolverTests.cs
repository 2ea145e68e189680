using PortPlanner.Solvers;
using PortPlanner.Solvers.Ports;

namespace PortPlanner.Tests.Solvers;

public class PortsSolverTests
{
    // Birth-and-death sums in 50 or more digits: rate, hold, ports, population, refuses, patience; then the answers.
    public static TheoryData<double, double, int, int?, bool, double?, double, double, double> Exact => new()
    {
        { 0.0027676, 27.7767, 9, 141, false, null, 0.0418131818573, 0.0361108373599, 50.1323068928 },
        { 0.0027676, 27.7767, 19, 141, false, null, 0.994359730902, 0.993899631014, 0.0159227332951 },
        { 1 / 18.0, 180, 14, null, false, null, 0.825868066405, 0.825868066405, 7.83593701178 },
        { 487, 1, 500, null, false, null, 0.553525454697, 0.553525454697, 0.0343441957925 },
        { 10, 1, 17, null, true, null, 0.987051124775, 0.987051124775, 0 },
        { 0.25, 2, 5, 12, true, null, 0.80987654321, 0.768014059754, 0 },
        { 10 / 3.0, 3, 14, null, false, 5, 0.854739885704, 0.854739885704, 0.069918720612 },
        { 0.02, 10, 9, 60, false, 4, 0.436987735533822, 0.419305487546693, 0.841656580663697 },
        { 0.001, 100, 1850, 20_000, false, null, 0.698269785172, 0.697230118044, 0.702970620773 },
        { 999_000, 1, 1_000_000, null, false, null, 0.776696609708656, 0.776696609708656, 0.000223303390291344 },
        { 1_000_000, 1, 1_000_000, null, true, null, 0.999202539693144, 0.999202539693144, 0 },
        { 1_001_000, 1, 1_000_000, null, false, 2, 0.0687974593130646, 0.0687974593130646, 0.00207025563529358 },
        { 0.25, 2, 334_000, 1_000_000, false, null, 0.909565188863875, 0.909440565716131, 0.000145000189859522 },
        { 0.25, 2, 333_000, 1_000_000, true, null, 0.997255494969187, 0.997254354723494, 0 },
    };

    [Theory]
    [MemberData(nameof(Exact))]
    public void Solve_and_table_match_high_precision_sums(
        double rate, double hold, int ports, int? population, bool refuses, double? patience, double noWait, double free,
        double wait)
    {
        var model = Model(rate, hold) with
        {
            Population = population,
            WhenFull = refuses ? WhenFull.Refuse : WhenFull.Wait,
            MeanPatience = patience,
        };
        var result = PortsSolver.Solve(model, ports);
        var row = PortsSolver.Table(model, ports).First();

        Near.Relative(noWait, result.ProbabilityNoWait, 1e-10);
        Near.Relative(free, result.ProbabilityPortFree, 1e-10);
        Near.Relative(wait, result.MeanWait, 1e-10);
        Near.Relative(noWait, row.ProbabilityNoWait, 1e-10);
        Near.Relative(wait, row.MeanWait, 1e-10);
    }

    [Fact]
    public void One_port_is_the_geometric_queue()
    {
        var result = PortsSolver.Solve(Model(0.8, 1), 1);

        Assert.All(Enumerable.Range(0, 60), n => Near.Relative(0.2 * Math.Pow(0.8, n), result.StateProbability(n), 1e-12));
        Near.Relative(4, result.MeanWait, 1e-12);
        Near.Relative(Math.Log(0.8 / 0.01) / 0.2, result.WaitPercentile(0.99), 1e-12);
        Assert.Equal(0, result.WaitPercentile(0.15));
    }

    [Fact]
    public void Patience_equal_to_the_hold_makes_the_number_present_Poisson()
    {
        var result = PortsSolver.Solve(Model(3, 2) with { MeanPatience = 2 }, 4);

        Assert.All(Enumerable.Range(0, 40), n =>
            Near.Relative(MathNet.Numerics.Distributions.Poisson.PMF(6, n), result.StateProbability(n), 1e-11));
    }

    [Fact]
    public void With_two_terminals_a_wait_is_what_is_left_of_the_other_hold()
    {
        // The other terminal is connected a / (1 + a) = 1/3 of the time that an arrival sees.
        var result = PortsSolver.Solve(Model(0.25, 2) with { Population = 2 }, 1);

        Near.Relative(Math.Exp(-1.5) / 3, result.ProbabilityWaitExceeds(3), 1e-12);
        Near.Relative(2 * Math.Log(10 / 3.0), result.WaitPercentile(0.9), 1e-11);
    }

    [Theory]
    [InlineData(0.02, 10, 9, 60, null)]
    [InlineData(0.02, 10, 9, 60, 4.0)]
    [InlineData(3, 3, 8, null, 5.0)]
    [InlineData(30, 1, 1, null, 0.1)]
    [InlineData(1500, 1, 1000, null, 3.0)]
    [InlineData(0.5, 1, 700, 5000, null)]
    public void The_area_under_the_wait_distribution_is_the_mean_from_Littles_law(
        double rate, double hold, int ports, int? population, double? patience)
    {
        var result = PortsSolver.Solve(Model(rate, hold) with { Population = population, MeanPatience = patience }, ports);
        double end = result.WaitPercentile(1 - 1e-13).Value;

        double area = Enumerable.Range(0, 64).Sum(panel =>
            MathNet.Numerics.Integrate.GaussLegendre(
                result.ProbabilityWaitExceeds, end * panel / 64, end * (panel + 1) / 64, 16));

        Near.Relative(result.MeanWait.Value, area, 1e-9);
        Near.Relative(0.01, result.ProbabilityWaitExceeds(result.WaitPercentile(0.99).Value), 1e-9);
    }

    [Fact]
    public void Random_models_conserve_flow_and_their_tables_agree_with_full_solves()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++)
        {
            int? population = random.Next(2) == 0 ? random.Next(1, 300) : null;
            bool refuses = random.Next(3) == 0;
            var model = Model(Math.Exp((random.NextDouble() * 8) - 5), 2) with
            {
                Population = population,
                WhenFull = refuses ? WhenFull.Refuse : WhenFull.Wait,
                MeanPatience = !refuses && random.Next(2) == 0 ? Math.Exp((random.NextDouble() * 8) - 4) : null,
            };
            foreach (var row in PortsSolver.Table(model).Take(320).Where(_ => random.Next(16) == 0))
            {
                var result = PortsSolver.Solve(model, row.Ports);
                Assert.Equal(result.ProbabilityNoWait, row.ProbabilityNoWait, 1e-12);
                Assert.Equal(result.Stable, row.MeanWait is not null);
                if (result.Stable)
                {
                    Assert.Equal(result.MeanWait.Value, row.MeanWait.Value, 1e-10 * (1e-3 + row.MeanWait.Value));
                    double arrivals = model.ArrivalRate * (population - result.MeanPortsInUse - result.MeanQueueLength ?? 1);
                    Near.Relative(result.Throughput, arrivals * (1 - result.ProbabilityRefused - result.ProbabilityAbandon),
                        1e-8);
                }
            }
        }
    }

    [Theory]
    [InlineData(16, 1, 14)]
    [InlineData(14, 1, 14)]
    [InlineData(0.3, 10, 3)]
    public void Overload_is_a_result_with_no_waits(double rate, double hold, int ports)
    {
        var result = PortsSolver.Solve(Model(rate, hold), ports);

        Assert.Equal(
            (false, 0, null, null), (result.Stable, result.ProbabilityNoWait, result.MeanWait, result.WaitPercentile(0.5)));
    }

    [Fact]
    public void Nobody_waits_with_no_requests_or_with_a_port_for_every_terminal()
    {
        foreach (var model in new[] { Model(0, 1), Model(1e9, 1) with { Population = 5 } })
        {
            var result = PortsSolver.Solve(model, 5);
            Assert.Equal((1, 0, 0), (result.ProbabilityNoWait, result.MeanWait, result.WaitPercentile(0.999)));
            Assert.Equal(1, PortsSolver.Table(model, 5).First().ProbabilityNoWait);
        }
    }

    [Fact]
    public void A_meaningless_model_names_its_field()
    {
        (string Field, PortsModel Model, int Ports)[] cases =
        [
            ("arrivalRate", Model(-1, 1), 1),
            ("arrivalRate", Model(double.NaN, 1), 1),
            ("meanHold", Model(1, 0), 1),
            ("ports", Model(1, 1), 0),
            ("population", Model(1, 1) with { Population = 0 }, 1),
            ("meanPatience", Model(1, 1) with { MeanPatience = 1, WhenFull = WhenFull.Refuse }, 1),
            ("meanPatience", Model(1e6, 1) with { MeanPatience = 1e12 }, 1),
        ];

        Assert.All(cases, each =>
            Assert.Equal(each.Field, Assert.Throws<ModelException>(() => PortsSolver.Solve(each.Model, each.Ports)).Field));
    }

    private static PortsModel Model(double rate, double hold) => new() { ArrivalRate = rate, MeanHold = hold };
}
