using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using PortPlanner.App.Configuration;

namespace PortPlanner.App.Jobs;

/// <summary>Wires the jobs to their settings and logging.</summary>
internal static class JobHost
{
    public static IHost Build(Settings settings, Shell shell, OutputStyle style)
    {
        // Empty, because the default host would take settings from appsettings.json and unprefixed variables.
        var builder = Host.CreateEmptyApplicationBuilder(new() { ContentRootPath = shell.Folder });
        if (style.Verbose)
        {
            builder.Logging
                .SetMinimumLevel(LogLevel.Debug)
                .AddConsole(options => options.LogToStandardErrorThreshold = LogLevel.Trace)
                .AddSimpleConsole(options => options.SingleLine = true);
        }

        builder.Services
            .AddSingleton(settings)
            .AddSingleton(shell)
            .AddSingleton(style)
            .AddSingleton<ProgressLine>()
            .AddSingleton<IngestJob>()
            .AddSingleton<PlanJob>();
        return builder.Build();
    }
}
