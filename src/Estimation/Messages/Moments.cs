namespace PortPlanner.Estimation.Messages;

/// <summary>The count, mean and variation of some durations.</summary>
internal sealed class Moments
{
    private double _squares;

    public long Count { get; private set; }

    public double MeanSeconds { get; private set; }

    public double TotalSeconds => Count * MeanSeconds;

    /// <summary>The standard deviation over the mean.</summary>
    public double Cv => MeanSeconds > 0 ? Math.Sqrt(_squares / Count) / MeanSeconds : 0;

    public static Moments Of(List<double> seconds)
    {
        var moments = new Moments();
        seconds.ForEach(moments.Add);
        return moments;
    }

    /// <summary>Welford's update, which keeps its digits where the durations are nearly equal.</summary>
    public void Add(double seconds)
    {
        double step = seconds - MeanSeconds;
        MeanSeconds += step / ++Count;
        _squares += step * (seconds - MeanSeconds);
    }
}
