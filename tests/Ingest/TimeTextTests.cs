using PortPlanner.Ingest.Times;

namespace PortPlanner.Tests.Ingest;

public class TimeTextTests
{
    private const long NineUtc = 1_772_442_000_000_000;

    [Theory]
    [InlineData("2026-03-02T09:00:00Z", 0)]
    [InlineData("2026-03-02 10:00", 0)]
    [InlineData("2026/3/2 10:00:00,5", 500_000)]
    [InlineData("2026-03-02T04:00:00.1234567-05:00", 123_456)]
    [InlineData("2026-03-02 14:30:00 +0530", 0)]
    [InlineData("1772442000.25", 250_000)]
    [InlineData("1772442000001", 1000)]
    [InlineData("1772442000000001000", 1)]
    public void Unambiguous_times_are_read_in_their_own_zone_or_else_the_sources(string text, long afterNineUs) =>
        Assert.Equal(NineUtc + afterNineUs, TimeText.Parse(text, new(Zones.Find("Europe/Madrid"))));

    [Theory]
    [InlineData("03/04/2026 09:00")]
    [InlineData("2026-02-30T09:00:00Z")]
    [InlineData("2026-03-02 13:00 PM")]
    [InlineData("2026-03-02T25:00")]
    [InlineData("2026-03-02T09:00:00 CST")]
    [InlineData("9999-03-02")]
    [InlineData("20260302090000")]
    [InlineData("46083.375")]
    [InlineData("")]
    public void Anything_else_is_not_guessed_at(string text) => Assert.Null(TimeText.Parse(text, new(Zones.Find("UTC"))));

    [Fact]
    public void The_hour_that_autumn_repeats_is_told_apart_by_the_order_of_the_lines()
    {
        var clock = new LocalClock(Zones.Find("Romance Standard Time"));

        long[] times = [
            .. "01:50 02:20 02:50 02:10 02:40 03:00".Split().Select(each => TimeText.Parse($"2026-10-25 {each}", clock).Value)];

        Assert.Equal([0, 30, 60, 80, 110, 130], times.Select(time => (time - times[0]) / Micros.Minute));
    }
}
