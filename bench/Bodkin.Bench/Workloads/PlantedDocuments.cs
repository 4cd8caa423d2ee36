using System.Text;
using System.Text.Json;

namespace Bodkin.Bench.Workloads;

/// <summary>
/// A folder of real documents from the Linux tree, in a seeded order. One in ten is given a passage of 8 to 40 words that an
/// earlier one is given too, in capitals and with other punctuation and line ends.
/// </summary>
internal sealed class PlantedDocuments
{
    private readonly List<(string A, string B, Range InA)> planted = [];

    public PlantedDocuments(string folder, string[] sources)
    {
        Folder = Directory.CreateDirectory(folder).FullName;
        Paths = [.. sources.Select((source, index) => Path.Combine(Folder, $"{index:00000}-{Path.GetFileName(source)}"))];
        for (int index = 0; index < sources.Length; index++)
        {
            File.Copy(sources[index], Paths[index]);
        }

        string[] words = [.. File.ReadLines(Cache.Existing("words-common.txt")).Where(word => word.All(char.IsAsciiLetterLower))];
        var random = new Random(1);
        for (int index = 9; index < Paths.Length; index += 10)
        {
            string[] passage = random.GetItems(words, random.Next(8, 41));
            string earlier = Paths[random.Next(index)];
            int start = (int)new FileInfo(earlier).Length + 1;
            string plain = string.Join(' ', passage);
            File.AppendAllText(earlier, $"\n{plain}\n");
            File.AppendAllText(Paths[index], $"\n{string.Join(",\r\n  ", passage).ToUpperInvariant()}.\n");
            planted.Add((earlier, Paths[index], start..(start + Encoding.UTF8.GetByteCount(plain))));
        }
    }

    public string Folder { get; }

    public string[] Paths { get; }

    /// <summary>The files of some kinds under a folder of the Linux tree, shuffled.</summary>
    public static string[] Sources(string folder, params string[] extensions)
    {
        var options = new EnumerationOptions { RecurseSubdirectories = true, AttributesToSkip = FileAttributes.ReparsePoint };
        string[] paths =
        [
            .. Directory.EnumerateFiles(Cache.Existing(Path.Combine("linux", folder)), "*", options)
                .Where(path => extensions.Contains(Path.GetExtension(path))).Order(StringComparer.Ordinal),
        ];
        new Random(1).Shuffle(paths);
        return paths;
    }

    /// <summary>
    /// Ends the race unless the output of <c>overlap --json</c> has every planted passage, whole and in its place.
    /// </summary>
    public void CheckFound(IEnumerable<string> lines)
    {
        var wanted = planted.ToLookup(plant => (plant.A, plant.B), plant => plant.InA);
        int found = 0;
        foreach (string line in lines)
        {
            using var json = JsonDocument.Parse(line);
            JsonElement pair = json.RootElement;
            found += wanted[(pair.GetProperty("a").GetString()!, pair.GetProperty("b").GetString()!)].Count(
                place => pair.GetProperty("passages").EnumerateArray().Any(passage => Covers(passage.GetProperty("a"), place)));
        }

        new Answer(found).MustBe(new(planted.Count), "the count of planted passages found");
    }

    private static bool Covers(JsonElement found, Range place) =>
        found.GetProperty("offset").GetInt32() is var offset
        && offset <= place.Start.Value && offset + found.GetProperty("length").GetInt32() >= place.End.Value;
}
