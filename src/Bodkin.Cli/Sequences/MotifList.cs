using System.Text;
using Bodkin.Cli.Input;
using Bodkin.Cli.Platform;
using Bodkin.Sequences;
using Bodkin.Sequences.Motifs;

namespace Bodkin.Cli.Sequences;

/// <summary>The motifs of <c>locate</c> as they were written, with their names.</summary>
internal sealed class MotifList(MotifOptions options)
{
    private readonly List<(byte[] Name, byte[] Codes)> _motifs = [];

    public (byte[] Name, byte[] Codes) this[int index] => _motifs[index];

    /// <summary>Adds an argument, in which commas and newlines separate motifs.</summary>
    public void AddArgument(string argument)
    {
        string[] motifs = argument.Split([',', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        if (motifs.Length == 0)
        {
            throw new CommandException("the motif is empty");
        }

        foreach (byte[] codes in motifs.Select(OsText.GetBytes))
        {
            Add(codes, codes, place: "");
        }
    }

    /// <summary>Adds the records of a FASTA or FASTQ file, or else a motif a line.</summary>
    public void AddFile(ListFile file)
    {
        if (file.Text.TrimStart(" \t\r\n"u8) is [(byte)'>' or (byte)'@', ..])
        {
            AddRecords(file);
            return;
        }

        foreach (var line in file.Lines)
        {
            if (line.Text.Trim(" \t"u8) is { IsEmpty: false } codes)
            {
                Add(codes, codes, $"{file.Name}:{line.Number}: ");
            }
        }
    }

    public MotifSearcher CreateSearcher()
    {
        try
        {
            return new MotifSearcher(new MotifSet(_motifs.Select(motif => Encoding.ASCII.GetString(motif.Codes)), options));
        }
        catch (ArgumentException tooMany)
        {
            throw new CommandException($"too many motifs: {tooMany.Message}");
        }
    }

    private void AddRecords(ListFile file)
    {
        try
        {
            for (var reader = SequenceReader.Create(new MemoryStream(file.Text.ToArray())); reader.TryRead(out var record);)
            {
                Add(record.Header, record.Bases, $"{file.Name}:{record.Line}: ");
            }
        }
        catch (InvalidDataException malformed)
        {
            throw new CommandException($"{file.Name}: {malformed.Message}");
        }
    }

    private void Add(ReadOnlySpan<byte> name, ReadOnlySpan<byte> codes, string place)
    {
        const int MostShown = 40;
        if (MotifSet.Refusal(Encoding.UTF8.GetString(codes), options.MaxDistance) is { } refusal)
        {
            string shown = name.Length > MostShown ? $"{OsText.GetString(name[..MostShown])}..." : OsText.GetString(name);
            throw new CommandException($"{place}the motif '{shown}' {refusal}");
        }

        // A tab would shift the table's columns.
        byte[] column = name.ToArray();
        column.AsSpan().Replace((byte)'\t', (byte)' ');
        _motifs.Add((column, codes.ToArray()));
    }
}
