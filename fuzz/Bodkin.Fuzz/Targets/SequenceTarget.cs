using System.Text;
using System.Text.RegularExpressions;
using Bodkin.Sequences;
using Bodkin.Tests.Streaming;

namespace Bodkin.Fuzz.Targets;

/// <summary>FASTA and FASTQ, against a reader that first splits the whole file into lines.</summary>
internal sealed partial class SequenceTarget : ITarget
{
    private const string Refused = "refused";

    public IEnumerable<byte[]> Seeds =>
    [
        FuzzInput.Seed([0], ">one first\nACGT\nac-n*\n\n>two\r\nGG TT\r\n>three"),
        FuzzInput.Seed([3], "\u00EF\u00BB\u00BF\n >one\rAC\rGT\r"),
        FuzzInput.Seed([200], "@one\nACGT\n+one\n@III\n@two\nAC\nGT\n+\nII\n@I\n\n@none\n\n+\n\n"),
    ];

    [GeneratedRegex(@"\r*\n|\r")]
    private static partial Regex LineEnd { get; }

    public void Check(FuzzInput input)
    {
        int pieceLength = 1 + input.Choose(256);
        byte[] file = input.Rest();
        Assert.Equal(ReadByLines(Encoding.Latin1.GetString(file)), Read(new PieceStream(file.Chunk(pieceLength))));
    }

    private static List<string> Read(Stream file)
    {
        List<string> records = [];
        try
        {
            for (var reader = SequenceReader.Create(file); reader.TryRead(out SequenceRecord record);)
            {
                records.Add($"{record.Line} {Text(record.Header)}\n{Text(record.Bases)}\n{Text(record.Qualities)}");
            }
        }
        catch (InvalidDataException refusal) when (refusal.Message.StartsWith("line ", StringComparison.Ordinal))
        {
            records.Add(Refused);
        }

        return records;
    }

    private static IEnumerable<string> ReadByLines(string file)
    {
        string[] lines = LineEnd.Split(file.StartsWith("\u00EF\u00BB\u00BF", StringComparison.Ordinal) ? file[3..] : file);
        char? mark = null;
        for (int next = 0; next < lines.Length;)
        {
            if (lines[next++].TrimStart(' ', '\t') is not [var first, .. var header])
            {
                continue;
            }

            mark ??= first;
            int number = next;
            string[] body = [.. lines.Skip(next).TakeWhile(line => !line.StartsWith(mark == '>' ? '>' : '+'))];
            next += body.Length;
            string bases = Squeeze(string.Concat(body));
            string qualities = "";
            bool isSound = first == mark && (first is '>' or '@') && Squeeze(header).Length > 0 && !header.Contains('\0')
                && bases.All(code => char.IsAsciiLetter(code) || code is '-' or '.' or '*');
            if (mark == '@')
            {
                isSound &= next < lines.Length && !lines[next++].Contains('\0');
                int end = body.Length > 1 ? lines.Length : Math.Min(next + 1, lines.Length);
                while (qualities.Length < bases.Length && next < end)
                {
                    qualities += Squeeze(lines[next++]);
                }

                isSound &= qualities.Length == bases.Length && qualities.All(code => code is >= '!' and <= '~');
            }

            yield return isSound ? $"{number} {header.Trim(' ', '\t')}\n{bases}\n{qualities}" : Refused;
            next = isSound ? next : lines.Length;
        }
    }

    private static string Squeeze(string line) => line.Replace(" ", "").Replace("\t", "");

    private static string Text(ReadOnlySpan<byte> bytes) => Encoding.Latin1.GetString(bytes);
}
