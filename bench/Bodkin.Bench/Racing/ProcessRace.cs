using System.Diagnostics;

namespace Bodkin.Bench.Racing;

/// <summary>
/// A race of whole processes, from start to exit. Each writes to a file, since greps notice /dev/null and stop early.
/// The answer is a digest of that file's lines.
/// </summary>
internal sealed class ProcessRace(Heat heat)
{
    // What the shell exits with when there is no such program.
    private const int NotFound = 127;

    /// <summary>The native build of the command, which bench/run publishes.</summary>
    public static string Bodkin =>
        Environment.GetEnvironmentVariable("BODKIN") is { Length: > 0 } path ? path : Cache.Existing("native/bodkin");

    public Scratch Scratch { get; } = heat.Own(new Scratch());

    /// <summary>Whether lines may come in any order, as from a tool that searches several files at once.</summary>
    public bool AnyOrder { get; init; }

    /// <summary>A process that takes longer is stopped, and has no figure.</summary>
    public int LimitSeconds { get; init; } = 20;

    /// <summary>The file with the standard output of the last process.</summary>
    public string OutputPath => Scratch.PathOf("output");

    /// <summary>Put before a command, this notes its peak memory for <see cref="AsPeak"/>.</summary>
    public string[] NotingPeak => ["/usr/bin/time", "-q", "-f", "%M", "-o", Scratch.PathOf("peak")];

    /// <summary>The last lap, with its peak memory in bytes as the cost.</summary>
    public Lap AsPeak(Lap lap) =>
        lap.Failure is null ? lap with { Cost = 1024 * double.Parse(File.ReadAllText(Scratch.PathOf("peak")), null) } : lap;

    public void EnterBodkin(params string[] arguments) => heat.Enter(new(Contender.Bodkin, () => Run([Bodkin, .. arguments])));

    public void EnterPeer(string name, string[] command, string? mode = null)
    {
        if (heat.WithPeers)
        {
            heat.Enter(new(name, () => Run(command)) { Note = mode });
        }
    }

    /// <summary>Runs a command once in the C locale, where the classic tools are fastest. Exit code 1 means no match.</summary>
    public Lap Run(string[] command)
    {
        (string output, string errors) = (OutputPath, Scratch.PathOf("errors"));
        File.Delete(output);
        const string Redirect = """exec < /dev/null > "$1" 2> "$2"; shift 2; exec "$@" """;
        var launch = new ProcessStartInfo("/bin/sh", ["-c", Redirect, "sh", output, errors, .. command]);
        launch.Environment["LC_ALL"] = "C";

        long start = Stopwatch.GetTimestamp();
        using Process process = Process.Start(launch)!;
        if (!process.WaitForExit(TimeSpan.FromSeconds(LimitSeconds)))
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit();
            return new() { Failure = $"over {LimitSeconds} s" };
        }

        double seconds = Lap.SecondsSince(start);
        return process.ExitCode switch
        {
            0 or 1 => new(seconds, Digest(File.ReadAllBytes(output))),
            NotFound => throw new BenchException($"{command[0]} is missing: bench/run installs it"),
            int code => new() { Failure = $"exit {code}: {File.ReadLines(errors).FirstOrDefault()}" },
        };
    }

    private Answer Digest(ReadOnlySpan<byte> output)
    {
        Answer answer = default;
        while (!output.IsEmpty)
        {
            int length = output.IndexOf((byte)'\n') is >= 0 and int end ? end + 1 : output.Length;
            var hash = new HashCode();
            hash.Add(AnyOrder ? 0 : answer.Count);
            hash.AddBytes(output[..length]);
            answer = answer.Add(hash.ToHashCode());
            output = output[length..];
        }

        return answer;
    }
}
