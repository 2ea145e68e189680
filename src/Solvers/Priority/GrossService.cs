using PortPlanner.Solvers.Numerics;

namespace PortPlanner.Solvers.Priority;

/// <summary>The server time that one job takes in a phase when random interruptions split it into attempts.</summary>
/// <remarks>
/// The last three fields are integrals over the job's time in service, so the phase's throughput turns each into what
/// an arrival finds on average. With no interruptions they are the residual service E[S^2] / 2, nothing, and that again.
/// </remarks>
/// <param name="Mean">Over all attempts.</param>
/// <param name="LastAttempt">The mean length of the attempt that succeeds.</param>
/// <param name="RestOfAttempt">The time until the present attempt ends.</param>
/// <param name="AfterAttempt">The server time still needed after that.</param>
/// <param name="IfInterrupted">The server time still needed if it is interrupted now.</param>
internal readonly record struct GrossService(
    double Mean, double LastAttempt, double RestOfAttempt, double AfterAttempt, double IfInterrupted)
{
    /// <summary>False if a moment is infinite, or so large that the products of a few would be.</summary>
    public bool IsFinite => Mean + RestOfAttempt + AfterAttempt + IfInterrupted < 1e100;

    public static GrossService Of(ServiceTime service, Preemption preemption, double interruptionRate)
    {
        double residual = service.SecondMoment / 2;
        if (preemption == Preemption.Resume || interruptionRate == 0)
        {
            var cut = Discounted.Of(service, interruptionRate);
            return new(service.Mean, cut.Length, cut.Remaining, Math.Max(0, residual - cut.Remaining), residual);
        }

        if (preemption == Preemption.RepeatResampled)
        {
            // Attempts are independent, and each succeeds with the chance E[exp(-rate S)].
            var attempt = Discounted.Of(service, interruptionRate);
            double mean = attempt.Length / attempt.Transform;
            double last = service.Mean / (1 + (interruptionRate * service.Mean * service.Cv * service.Cv));
            return new(mean, last, attempt.Elapsed / attempt.Transform, Math.Max(0, mean - last) * mean, mean * mean);
        }

        // A job of length S takes G = (exp(rate S) - 1) / rate, so its moments need the transform at -rate and -2 rate.
        Discounted once = Discounted.Of(service, -interruptionRate), twice = Discounted.Of(service, -2 * interruptionRate);
        double squared = (4 * twice.Remaining) - (2 * once.Remaining);
        return new(once.Length, service.Mean, once.Remaining, Math.Max(0, squared - once.Remaining - once.Elapsed), squared);
    }

    /// <summary>The mean of exp(-rate S), and of the integral over x from 0 to S of exp(-rate x) times 1, x and S - x.</summary>
    private readonly record struct Discounted(double Transform, double Length, double Elapsed, double Remaining)
    {
        public static Discounted Of(ServiceTime service, double rate)
        {
            double mean = service.Mean, spread = service.Cv * service.Cv, scaled = rate * mean * spread;
            if (Math.Abs(rate) * mean * Math.Max(1, spread) < 0.1)
            {
                // The closed forms below cancel for a small rate. Term k is E[S^(k+2)] (-rate)^k / (k+2)!.
                double term = service.SecondMoment / 2, remaining = 0, elapsed = 0;
                for (int k = 0; k < 20; k++)
                {
                    (remaining, elapsed) = (remaining + term, elapsed + ((k + 1) * term));
                    term *= -rate * mean * (1 + ((k + 2) * spread)) / (k + 3);
                }

                double shortened = mean - (rate * remaining);
                return new(1 - (rate * shortened), shortened, elapsed, remaining);
            }

            // The gamma distribution's transform is (1 + scaled)^(-1 / spread), and has no value from scaled = -1 down.
            double exponent = rate * mean * Accurate.LogOnePlusOver(scaled);
            double transform = Math.Exp(-exponent), length = (exponent > 0 ? Accurate.OneMinusExp(exponent) : 1 - transform) / rate;
            return new(transform, length, (length - (mean * transform / (1 + scaled))) / rate, (mean - length) / rate);
        }
    }
}
