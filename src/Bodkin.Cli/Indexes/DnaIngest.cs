using Bodkin.Cli.Input;
using Bodkin.Cli.Platform;
using Bodkin.Indexing;
using Bodkin.Indexing.Storage;
using Bodkin.Sequences.Mapping;

namespace Bodkin.Cli.Indexes;

/// <summary>Makes a document of each record of a FASTA or FASTQ file.</summary>
internal sealed class DnaIngest(CommandContext context, StoredIndexWriter writer)
{
    public void Add(InputPath path, TextInput input)
    {
        var traits = DocumentTraits.Path | (path.IsInFolder ? DocumentTraits.InFolder : 0);
        var source = new DocumentSource(OsText.GetBytes(path.Name)) { Traits = traits };
        new RecordIngest(writer).Add(source, new Reported(input, context));
    }

    private sealed class Reported(TextInput input, CommandContext context) : ReadOnlyStream
    {
        private long _reported;

        public override int Read(Span<byte> buffer)
        {
            int count = input.Read(buffer);
            context.Progress.Advance(input.File.BytesRead - _reported);
            _reported = input.File.BytesRead;
            return count;
        }
    }
}
