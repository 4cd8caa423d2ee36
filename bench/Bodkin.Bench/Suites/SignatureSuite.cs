using System.Text.Json;

namespace Bodkin.Bench.Suites;

/// <summary><c>bodkin find --hex</c> against yara, each printing every occurrence in a real library, on one thread.</summary>
internal static class SignatureSuite
{
    private const string Yara = "yara";

    public static Suite Suite => new(
        "bodkin find --hex, whole process, one thread",
        Unit.Milliseconds,
        [Yara],
        [
            Sampled("light", 5_000, wildPercent: 10, Target.AtLeast(3, Yara)),
            Sampled("heavy", 5_000, wildPercent: 30, Target.AtLeast(3, Yara)),
            Sampled("few", 10, wildPercent: 30, Target.Compare(Yara)),
        ]);

    private static Race Sampled(string name, int count, int wildPercent, Target target) => new(
        $"cli/signatures-{name}",
        $"{count:N0} signatures of 12 to 32 bytes, {wildPercent}% of them wild, in the binary",
        heat => Enter(heat, Sample(count, wildPercent)),
        target);

    private static List<string> Sample(int count, int wildPercent)
    {
        var random = new Random(count + wildPercent);
        byte[] binary = Corpus.Binary.Bytes;
        List<string> signatures = [];
        while (signatures.Count < count)
        {
            string[] bytes = [.. binary.Skip(random.Next(binary.Length - 32)).Take(random.Next(12, 33)).Select(value =>
                (random.Next(100) < wildPercent ? random.Next(4) : -1) switch
                {
                    -1 => $"{value:X2}",
                    0 => $"{value >> 4:X}?",
                    1 => $"?{value & 15:X}",
                    _ => "??",
                })];

            // Nobody writes a signature for padding, and yara stops reporting one after a million hits.
            if (bytes.Distinct().Count(hex => !hex.Contains('?')) >= 8)
            {
                signatures.Add(string.Join(' ', bytes));
            }
        }

        return signatures;
    }

    private static void Enter(Heat heat, List<string> signatures)
    {
        var race = new ProcessRace(heat);
        string binary = Cache.Existing("binary.bin");
        string list = race.Scratch.WriteLines("signatures", signatures);
        Lap Run(Func<string, (long Offset, int Pattern)?> read, params string[] command) => race.Run(command) with
        {
            Answer = File.ReadLines(race.OutputPath).Select(read).OfType<(long, int)>()
                .Aggregate(default(Answer), (sum, hit) => sum.Add(hit.GetHashCode())),
        };

        string[] find = [ProcessRace.Bodkin, "find", "-j1", "--hex", "--json", "--match", "all", "-f", list, binary];
        heat.Enter(new(Contender.Bodkin, () => Run(ReadJson, find)));
        if (heat.WithPeers)
        {
            string compiled = race.Scratch.PathOf("compiled");
            string rules = race.Scratch.WriteLines(
                "rules", signatures.Select((hex, i) => $"rule r{i} {{ strings: $s{i} = {{ {hex} }} condition: any of them }}"));
            race.Run(["yarac", "-w", rules, compiled]);
            heat.Enter(new(Yara, () => Run(ReadYara, Yara, "-s", "-w", "-C", compiled, binary)) { Note = "compiled before" });
        }
    }

    private static (long, int)? ReadJson(string line)
    {
        var hit = JsonElement.Parse(line);
        return (hit.GetProperty("offset").GetInt64(), hit.GetProperty("pattern").GetInt32());
    }

    // A hit is printed as 0x1f:$s7: 4D 5A.
    private static (long, int)? ReadYara(string line) =>
        line.Split(':') is [var offset, var name, _] ? (Convert.ToInt64(offset, 16), Convert.ToInt32(name[2..], 10)) : null;
}
