using static System.FormattableString;

namespace PortPlanner.Solvers;

/// <summary>The time that a server spends on one message.</summary>
public sealed record ServiceTime
{
    /// <summary>Its mean.</summary>
    public required double Mean { get; init; }

    /// <summary>Its standard deviation over its mean: 0 is constant, 1 exponential, and any other a gamma distribution.</summary>
    public required double Cv { get; init; }

    internal double SecondMoment => Mean * Mean * (1 + (Cv * Cv));

    internal static void Validate(ServiceTime? service, string field)
    {
        Require.That(service is not null, field, "is required");
        Require.Positive(service.Mean, $"{field}.mean");
        Require.That(service.Cv is >= 0 and <= 1000, $"{field}.cv", Invariant($"must be from 0 to 1000, but is {service.Cv}"));
    }
}
