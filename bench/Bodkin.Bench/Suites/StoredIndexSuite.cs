using System.Text;

namespace Bodkin.Bench.Suites;

/// <summary>The stored index, through the native command. Every index that is built must give a scan's count.</summary>
internal static class StoredIndexSuite
{
    private const string Pattern = "interrupt";
    private const string OnEnglish = "on 40 MB";
    private const string OnTenth = "on a tenth";
    private const int BoundInMebibytes = 64;

    // Two thirds of the speed is a millisecond or two, which nobody who starts a process can tell.
    private const double AboutTheSame = 0.67;

    private static readonly Unit PerByte = new("bytes a text byte", bytes => bytes);
    private static readonly Unit Mebibytes = new("MiB", bytes => bytes / (1 << 20));
    private static readonly Target Compact = Target.AtMost(5.2, PerByte);
    private static readonly Target WithinBound = Target.AtMost(BoundInMebibytes, Mebibytes);
    private static readonly Target Linear = Target.Linear(OnTenth);
    private static readonly string[] Bounded = ["--memory", $"{BoundInMebibytes}M"];

    public static Suite Size => new(
        "Size of a stored index",
        PerByte,
        [],
        [
            new("cli/index-disk-english", "on disk, English", heat => Disk(heat, "english.txt"), Compact),
            new("cli/index-disk-tree", "on disk, the Linux tree", heat => Disk(heat, "linux"), Compact) { OnRequest = true },
            new("cli/index-memory", "peak memory over that for an empty file, code", Memory, Compact),
        ]);

    public static Suite Bound => new(
        $"Peak memory of bodkin index build --memory {BoundInMebibytes}M",
        Mebibytes,
        [],
        [
            new("cli/index-bound-code", "one file of code", heat => Peak(heat, "code.txt"), WithinBound),
            new("cli/index-bound-tree", "the Linux tree", heat => Peak(heat, "linux"), WithinBound) { OnRequest = true },
        ]);

    public static Suite Scaling => new(
        $"Speed of bodkin index build --memory {BoundInMebibytes}M",
        new("MB/s", seconds => 1e-6 / seconds),
        [OnTenth],
        [new("cli/index-scaling", "code, 100 MB", Scale, Linear)]);

    public static Suite Count => new(
        "bodkin index count as a process",
        Unit.Milliseconds,
        [OnEnglish],
        [
            new("cli/index-count", $"`{Pattern}` in the Linux tree", CountInTree, Target.AtLeast(AboutTheSame, OnEnglish))
            {
                OnRequest = true,
            },
        ]);

    private static ProcessRace Start(Heat heat) => new(heat) { LimitSeconds = 600 };

    private static void Disk(Heat heat, string corpus)
    {
        var race = Start(heat);
        var built = Build(race, Cache.Existing(corpus), []);
        long bytes = new DirectoryInfo(built.Folder).GetFiles().Sum(file => file.Length);
        heat.Enter(new(Contender.Bodkin, () => new(bytes, null)) { Work = built.TextLength });
    }

    private static void Memory(Heat heat)
    {
        var race = Start(heat);
        double floor = Build(race, race.Scratch.Write("empty", []), []).Peak;
        string corpus = Cache.Existing("code.txt");
        long length = new FileInfo(corpus).Length;
        heat.Enter(new(Contender.Bodkin, () => new(Build(race, corpus, []).Peak - floor, null)) { Work = length });
    }

    private static void Peak(Heat heat, string corpus)
    {
        var race = Start(heat);
        heat.Enter(new(Contender.Bodkin, () => new(Build(race, Cache.Existing(corpus), Bounded).Peak, null)));
    }

    private static void Scale(Heat heat)
    {
        var race = Start(heat);
        byte[] code = Corpus.Code.Bytes;
        foreach ((string name, int length) in new[] { (Contender.Bodkin, code.Length), (OnTenth, code.Length / 10) })
        {
            string corpus = race.Scratch.Write($"code-{length}", code.AsSpan(0, length));
            heat.Enter(new(name, () => new(Build(race, corpus, Bounded).Seconds, null)) { Work = length });
        }
    }

    private static void CountInTree(Heat heat)
    {
        var race = Start(heat);
        foreach ((string name, string corpus) in new[] { (Contender.Bodkin, "linux"), (OnEnglish, "english.txt") })
        {
            var built = Build(race, Cache.Existing(corpus), []);
            heat.Enter(new(name, () => CountIn(race, built.Folder)) { Expected = built.Count });
        }
    }

    private static Lap CountIn(ProcessRace race, string folder) =>
        race.Run([ProcessRace.Bodkin, "index", "count", folder, Pattern]);

    private static Built Build(ProcessRace race, string corpus, string[] options)
    {
        string folder = race.Scratch.PathOf($"{Path.GetFileName(corpus)}.idx");
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }

        string[] build = [ProcessRace.Bodkin, "index", "build", .. options, folder, corpus];
        Lap lap = race.Run([.. race.NotingPeak, .. build]);
        if (lap.Failure is not null)
        {
            throw new NoResultException($"Bodkin: {lap.Failure}");
        }

        (long length, long count) = Scan(corpus);
        Answer expected = race.Run(["echo", $"{count}\t{Pattern}"]).Answer.GetValueOrDefault();
        CountIn(race, folder).Answer.GetValueOrDefault().MustBe(expected, "the index");
        return new(folder, lap.Cost, race.AsPeak(lap).Cost, length, expected);
    }

    // The pattern cannot overlap itself, so a plain count is the index's too.
    private static (long Length, long Count) Scan(string corpus)
    {
        var walk = new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = FileAttributes.ReparsePoint };
        (long length, long count) = (0, 0);
        foreach (string file in File.Exists(corpus) ? [corpus] : Directory.GetFiles(corpus, "*", walk))
        {
            byte[] text = File.ReadAllBytes(file);
            (length, count) = (length + text.Length, count + text.AsSpan().Count(Encoding.UTF8.GetBytes(Pattern)));
        }

        return (length, count);
    }

    private sealed record Built(string Folder, double Seconds, double Peak, long TextLength, Answer Count);
}
