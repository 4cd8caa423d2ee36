using System.IO.Compression;
using UglyToad.PdfPig.Filters;
using UglyToad.PdfPig.Tokens;

namespace Bodkin.Cli.Input.Documents;

/// <summary>Unpacks the streams of a PDF for its parser, which by itself would unpack one of any size.</summary>
internal sealed class PdfStreams : IFilterProvider
{
    /// <summary>Whether a stream was refused for its size. The parser may swallow the exception.</summary>
    public bool HasRefused { get; private set; }

    public IReadOnlyList<IFilter> GetFilters(DictionaryToken dictionary) =>
        Guard(DefaultFilterProvider.Instance.GetFilters(dictionary));

    public IReadOnlyList<IFilter> GetNamedFilters(IReadOnlyList<NameToken> names) =>
        Guard(DefaultFilterProvider.Instance.GetNamedFilters(names));

    public IReadOnlyList<IFilter> GetAllFilters() => Guard(DefaultFilterProvider.Instance.GetAllFilters());

    private IFilter[] Guard(IReadOnlyList<IFilter> filters) =>
        [.. filters.Select(filter => filter is FlateFilter ? new BoundedFlate(filter, this) : filter)];

    private sealed class BoundedFlate(IFilter flate, PdfStreams owner) : IFilter
    {
        // Deflate cannot pack tighter.
        private const int MostGrowth = 1032;

        private const int HeaderLength = 2;

        public bool IsSupported => true;

        public Memory<byte> Decode(
            Memory<byte> input, DictionaryToken streamDictionary, IFilterProvider filterProvider, int filterIndex)
        {
            if (input.Length > DocumentText.MostBytes / MostGrowth && IsTooLarge(input[HeaderLength..].ToArray()))
            {
                owner.HasRefused = true;
                throw DocumentText.TooLarge();
            }

            return flate.Decode(input, streamDictionary, filterProvider, filterIndex);
        }

        private static bool IsTooLarge(byte[] packed)
        {
            using var stream = new DeflateStream(new MemoryStream(packed), CompressionMode.Decompress);
            byte[] buffer = new byte[64 << 10];
            int length = 0;
            try
            {
                while (length <= DocumentText.MostBytes && stream.Read(buffer) is > 0 and var count)
                {
                    length += count;
                }
            }
            catch (InvalidDataException)
            {
                // The parser's own filter decides what to make of a damaged stream.
            }

            return length > DocumentText.MostBytes;
        }
    }
}
