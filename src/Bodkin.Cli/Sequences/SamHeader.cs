using Bodkin.Cli.Output;
using Bodkin.Cli.Platform;
using Bodkin.Indexing;
using Bodkin.Indexing.Storage;

namespace Bodkin.Cli.Sequences;

/// <summary>The references of an index, as SAM lists them.</summary>
internal sealed class SamHeader
{
    private readonly List<(byte[] Name, long Length)> _references = [];

    /// <exception cref="CommandException">SAM cannot name or measure a reference.</exception>
    public SamHeader(StoredIndex index)
    {
        Dictionary<string, StoredDocument> byName = [];
        foreach (var record in index.Table.Live)
        {
            _references.Add((record.Label.ToArray(), record.Length));
            string name = OsText.GetString(record.Label);
            string? refusal = record.Length == 0 ? null
                : record.Length > int.MaxValue ? $"is longer than the {int.MaxValue} bases that SAM allows"
                : name is ['*' or '=', ..] ? $"cannot be named in SAM, where no name starts with '{name[0]}'"
                : !byName.TryAdd(name, record)
                    ? $"has the name of one in {OsText.GetString(byName[name].Name)}, and SAM cannot tell them apart"
                : null;
            if (refusal is not null)
            {
                throw new CommandException($"the reference '{name}' of {OsText.GetString(record.Name)} {refusal}");
            }
        }
    }

    public ReadOnlySpan<byte> NameOf(int reference) => _references[reference].Name;

    public void Write(OutputBuffer output)
    {
        output.Write("@HD\tVN:1.6\tSO:unsorted\tGO:query\n"u8);

        // SAM has no references of length 0, and nothing aligns to one.
        foreach ((byte[] name, long length) in _references.Where(reference => reference.Length > 0))
        {
            output.Write("@SQ\tSN:"u8);
            output.WriteCell(name);
            output.Write("LN:"u8);
            output.WriteNumber(length);
            output.EndLine();
        }

        output.Write("@PG\tID:bodkin\tPN:bodkin\tVN:"u8);
        output.WriteText(typeof(StoredIndex).Assembly.GetName().Version!.ToString(3));
        output.EndLine();
    }
}
