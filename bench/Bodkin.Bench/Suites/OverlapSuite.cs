namespace Bodkin.Bench.Suites;

/// <summary><c>bodkin overlap</c> on real documents. Each race first checks that every planted passage is found.</summary>
internal static class OverlapSuite
{
    private const string SimText = "sim_text";
    private const string Tenth = "a tenth as many, times ten";

    public static Suite Speed => new(
        "bodkin overlap, whole process",
        Unit.Milliseconds,
        [SimText, Tenth],
        [
            new("cli/overlap-1k", "1,000 of Linux's manuals", AgainstSimText, Target.AtLeast(3, SimText)),
            .. Growth("cli/overlap-time", (race, command) => race.Run(command)),
        ]);

    public static Suite Memory => new("Peak memory of bodkin overlap", Unit.Megabytes, [Tenth], Growth("cli/overlap-peak", Peak));

    private static void AgainstSimText(Heat heat)
    {
        var race = new ProcessRace(heat);
        PlantedDocuments documents = Plant(race, PlantedDocuments.Sources("Documentation", ".rst")[..1000]);
        race.EnterBodkin("overlap", documents.Folder);

        // Its words and its percentages are its own, so its output cannot be compared. The modes are ranked pairs, and places.
        foreach (string mode in heat.WithPeers ? (string[])["-p", "-n"] : [])
        {
            heat.Enter(new(SimText, () => race.Run([SimText, "-T", "-r8", mode, .. documents.Paths]) with { Answer = null })
            {
                Note = mode,
            });
        }
    }

    private static Race[] Growth(string prefix, Func<ProcessRace, string[], Lap> measure) =>
    [
        new(
            $"{prefix}-manuals",
            "3,000 of Linux's manuals",
            heat => AgainstTenth(heat, PlantedDocuments.Sources("Documentation", ".rst")[..3000], measure),
            Target.Linear(Tenth)),
        new(
            $"{prefix}-sources",
            "10,000 of Linux's C files and manuals",
            heat => AgainstTenth(heat, PlantedDocuments.Sources("", ".c", ".rst")[..10_000], measure),
            Target.Linear(Tenth)) { OnRequest = true },
    ];

    private static void AgainstTenth(Heat heat, string[] sources, Func<ProcessRace, string[], Lap> measure)
    {
        var race = new ProcessRace(heat);
        foreach ((string name, int parts) in new[] { (Contender.Bodkin, 1), (Tenth, 10) })
        {
            string[] command = [ProcessRace.Bodkin, "overlap", Plant(race, sources[..(sources.Length / parts)]).Folder];
            heat.Enter(new(name, () => measure(race, command)) { Work = 1.0 / parts, Expected = race.Run(command).Answer });
        }
    }

    private static PlantedDocuments Plant(ProcessRace race, string[] sources)
    {
        var documents = new PlantedDocuments(race.Scratch.PathOf($"documents-{sources.Length}"), sources);
        race.Run([ProcessRace.Bodkin, "overlap", "--json", documents.Folder]);
        documents.CheckFound(File.ReadLines(race.OutputPath));
        return documents;
    }

    private static Lap Peak(ProcessRace race, string[] command) => race.AsPeak(race.Run([.. race.NotingPeak, .. command]));
}
