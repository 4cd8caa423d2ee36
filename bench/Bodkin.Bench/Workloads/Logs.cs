using System.Text;

namespace Bodkin.Bench.Workloads;

/// <summary>Seeded logs of 40 MB, and the lists to look for in them. One line in a thousand holds a listed item.</summary>
internal static class Logs
{
    public const int UrlCount = 10_000;

    private const int Size = 40_000_000;

    // Listed hashes come from the head of the list, so that every list from this length on has the same hits.
    private const int HashesInLog = 100_000;

    private static readonly string[] Events =
        ["upload accepted", "cache miss", "scan finished", "object stored", "retry scheduled"];

    /// <summary>Strings of 32 hex digits, like MD5 sums. A shorter list is the head of a longer one.</summary>
    public static IEnumerable<string> Hashes(int count) => Items(count, Hash);

    /// <summary>Addresses that share their first 48 characters with each other, and with every address in the log.</summary>
    public static IEnumerable<string> Urls() => Items(UrlCount, Url);

    public static byte[] WithHashes() => Write("md5", [.. Hashes(HashesInLog)], Hash);

    public static byte[] WithUrls() => Write("url", [.. Urls()], Url);

    private static string Hash(Random random) => random.GetHexString(32, lowercase: true);

    private static string Url(Random random) =>
        $"https://downloads.example.com/catalog/v2/assets/{random.GetString("abcdefghijklmnopqrstuvwxyz", random.Next(4, 13))}"
        + $"/{random.Next(100_000)}.png";

    private static IEnumerable<string> Items(int count, Func<Random, string> next)
    {
        var random = new Random(1);
        for (int i = 0; i < count; i++)
        {
            yield return next(random);
        }
    }

    private static byte[] Write(string key, string[] listed, Func<Random, string> unlisted)
    {
        var random = new Random(20_240_301);
        var log = new StringBuilder(Size + 1000);
        for (var time = new DateTime(2024, 3, 1); log.Length < Size; time = time.AddMilliseconds(random.Next(200)))
        {
            string item = random.Next(1000) == 0 ? listed[random.Next(listed.Length)] : unlisted(random);
            log.Append(null, $"{time:s}Z node-{random.Next(40):00} {Events[random.Next(Events.Length)]} ");
            log.Append(null, $"{key}={item} bytes={random.Next(1 << 24)}\n");
        }

        return Encoding.ASCII.GetBytes(log.ToString());
    }
}
