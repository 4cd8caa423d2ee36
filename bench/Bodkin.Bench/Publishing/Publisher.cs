using System.Diagnostics;

namespace Bodkin.Bench.Publishing;

/// <summary>
/// Runs races and writes each table into the page as soon as it is finished. Each has a process of its own: the width of
/// vectors is fixed when one starts, and a table then comes out the same whether it is published alone or with the rest.
/// </summary>
internal static class Publisher
{
    /// <summary>False if a race failed or a table was left unfinished.</summary>
    public static bool Run(Suite[] all, Settings settings)
    {
        if (settings.Alone || settings.Plan)
        {
            throw new BenchException("publish takes neither --alone nor --plan");
        }

        // The tables of the classic algorithms stand in docs/algorithms.md.
        Suite[] suites = [.. all.Where(suite => !suite.Races[0].Name.StartsWith("classic/", StringComparison.Ordinal))];
        Suite[] chosen = settings.Select(suites);
        if (settings.List)
        {
            Report.List(chosen);
            return true;
        }

        if (Array.Find(suites, suite => !PerformancePage.HasPlaceFor(suite)) is { } homeless)
        {
            throw new BenchException($"no 'begin' comment in {PerformancePage.Path} has a prefix of {homeless.Races[0].Name}");
        }

        if (settings.Words.Length > 0 && PerformancePage.IsOfAnotherMachine)
        {
            throw new BenchException($"{PerformancePage.Path} was measured on another machine or runtime; publish all of it");
        }

        var page = new PerformancePage(suites);
        Edition[] failed = [.. chosen.SelectMany(Edition.Of).Where(edition => !Publish(edition, page))];
        Array.ForEach(failed, edition => Console.Error.WriteLine($"bench: failed or unfinished: {edition.Heading}"));
        return failed.Length == 0;
    }

    private static bool Publish(Edition edition, PerformancePage page)
    {
        string[] arguments = [typeof(Publisher).Assembly.Location, .. edition.Suite.Races.Select(race => race.Name)];
        var launch = new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true };
        if (edition.IsNarrowed)
        {
            launch.Environment["DOTNET_EnableAVX512"] = "0";
        }

        long start = Stopwatch.GetTimestamp();
        using Process child = Process.Start(launch)!;
        if (child.StandardOutput.ReadLine() is { } machine && machine != Machine.Describe(edition.VectorBits))
        {
            child.Kill(entireProcessTree: true);
            throw new BenchException($"wanted {edition.VectorBits}-bit vectors, but got: {machine}");
        }

        List<string> lines = [];
        while (child.StandardOutput.ReadLine() is { } line)
        {
            Console.WriteLine(line.Replace(edition.Suite.Heading, edition.Heading));
            lines.Add(line);
        }

        child.WaitForExit();
        page.Record(
            from table in Table.Parse(lines)
            where table.Heading == edition.Suite.Heading
            select table with { Heading = edition.Heading });
        Console.Error.WriteLine($"bench: {Lap.SecondsSince(start):N0} s for {edition.Heading}");
        return child.ExitCode == 0;
    }
}
