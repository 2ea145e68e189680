using MathNet.Numerics;
using PortPlanner.Solvers.Numerics;

namespace PortPlanner.Solvers.Ports;

/// <summary>
/// The share of time with n requests connected or waiting: P(n + 1) = P(n) births(n) / deaths(n + 1).
/// </summary>
internal sealed class StateDistribution
{
    // Near the smallest normal double, so that even very small probabilities keep their digits.
    private const double Negligible = 1e-300;

    private readonly UnimodalDistribution _listed;
    private readonly double _scale = 1;
    private readonly double _logTailRatio = double.NegativeInfinity;
    private readonly int _ports;

    public StateDistribution(PortsModel model, int ports)
    {
        _ports = ports;
        long last = model.WhenFull == WhenFull.Refuse || model.IsErlangC ? ports : long.MaxValue / 2;
        _listed = new(n => model.Births(n) / model.Deaths(n + 1, ports), last, Negligible);
        if (model.IsErlangC && _listed[ports] > 0)
        {
            // Near saturation the geometric tail is too long to list, so it is summed in closed form.
            double slack = model.Slack(ports);
            double tail = _listed[ports] * model.Intensity / slack;
            _scale = 1 / (1 + tail);
            _logTailRatio = slack < ports / 2.0 ? SpecialFunctions.Log1p(-slack / ports) : Math.Log(model.Intensity / ports);
            TailProbability = tail * _scale;
            TailQueueLength = TailProbability * ports / slack;
        }
    }

    /// <summary>The first state that is not negligible.</summary>
    public long First => _listed.First;

    /// <summary>The last state that is not negligible, apart from Erlang C's tail.</summary>
    public long Last => _listed.Last;

    /// <summary>The probability of Erlang C's states above <see cref="Last"/>.</summary>
    public double TailProbability { get; }

    /// <summary>What those states add to the mean queue length.</summary>
    public double TailQueueLength { get; }

    public double this[long n] =>
        _scale * (n <= Last ? _listed[n] : _listed[_ports] * Math.Exp(Math.Max(1, n - _ports) * _logTailRatio));

    /// <summary>The sum of P(n) times <paramref name="term"/> from <see cref="First"/> to <see cref="Last"/>.</summary>
    public double Sum(Func<long, double> term)
    {
        double sum = 0;
        for (long n = First; n <= Last; n++)
        {
            sum += this[n] * term(n);
        }

        return sum;
    }
}
