using System.Text.Json;

namespace Bodkin.Cli.Tests.Find;

public sealed class SignatureFindTests : IDisposable
{
    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Theory]
    [InlineData("4D 5A ?? ?0", "", "0:4D5A0A00\n5:4D5A9030\n")]
    [InlineData("4d5a???0", "-c", "2\n")]
    [InlineData("4D 5A ?? ?0", "-m1", "0:4D5A0A00\n")]
    [InlineData("6D 7A 9?", "-i", "5:4D5A90\n")]
    [InlineData("?? 5A\n5A ??", "--match=all", "0:4D5A\n1:5A0A\n5:4D5A\n6:5A90\n")]
    [InlineData("4D ?? 0A\n4D ?? 0A 00", "--match=first", "0:4D5A0A\n")]
    [InlineData("4D ?A", "--tally", "2\t4D ?A\n")]
    public void The_other_flags_keep_working(string signature, string flag, string expected) =>
        _box.Pipe([0x4D, 0x5A, 0x0A, 0x00, 0xFF, 0x4D, 0x5A, 0x90, 0x30])
            .Find("--hex", flag.Length > 0 ? flag : "-F", signature).Is(expected);

    [Fact]
    public void A_malformed_signature_is_named_with_its_line()
    {
        _box.Write("list", "4D 5A\r\n\r\n4D [2] 5A\r\n");
        _box.Find("--hex", "-f", "list").Fails("list:3:", "'4D [2] 5A'", "position 4", "jumps");
    }

    [Fact]
    public void Windows_and_threads_change_nothing()
    {
        string[] signatures = WriteSample(20, 5_000);
        foreach (string kind in (string[])["longest", "first", "all"])
        {
            string[] arguments = ["--hex", "--json", "--match", kind, "-e", string.Join('\n', signatures), "-e", "00 ?? 0?", "f"];
            string expected = _box.Find(arguments).Output;
            _box.FindInWindows(1, 1, arguments).Is(expected);
            _box.FindInWindows(101, 3, arguments).Is(expected);
        }
    }

    [Fact]
    public void The_offsets_are_those_of_yara()
    {
        string[] signatures = WriteSample(200, 50_000);
        _box.Write("list", string.Join('\n', signatures));
        var rules = signatures.Select((hex, i) => $"rule r{i} {{ strings: $s{i} = {{ {hex} }} condition: any of them }}\n");
        _box.Write("rules", string.Concat(rules));

        // A hit is printed as 0x1f:$s7: 4D 5A.
        var expected = Tool.Run("yara", ["-s", "-w", "rules", "f"], _box.Folder).Lines
            .Where(line => line.StartsWith("0x", StringComparison.Ordinal))
            .Select(line => line.Split(':'))
            .Select(fields => (Convert.ToInt32(fields[0], 16), Convert.ToInt32(fields[1][2..], 10)));
        var found = _box.Find("--hex", "--json", "--match", "all", "-f", "list", "f").Lines
            .Select(line => JsonElement.Parse(line))
            .Select(hit => (hit.GetProperty("offset").GetInt32(), hit.GetProperty("pattern").GetInt32()));
        Assert.True(found.Count() > signatures.Length);
        Assert.Equal(expected.Order(), found.Order());
    }

    private string[] WriteSample(int count, int length)
    {
        var random = new Random(count);
        byte[] bytes = random.GetItems<byte>([0x00, 0x00, 0x0A, 0x0D, 0x48, 0x89, 0x4C, 0xE8, 0xFF, 0x5A, 0x71], length);
        _box.Write("f", bytes);
        return
        [
            .. Enumerable.Range(0, count).Select(_ => string.Concat(
                Convert.ToHexString(bytes, random.Next(length - 12), random.Next(5, 12))
                    .Select(digit => random.Next(4) == 0 ? '?' : digit))),
        ];
    }
}
