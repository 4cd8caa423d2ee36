using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Graphics;
using UglyToad.PdfPig.Graphics.Operations;
using UglyToad.PdfPig.Graphics.Operations.TextShowing;
using UglyToad.PdfPig.Graphics.Operations.TextState;
using UglyToad.PdfPig.Logging;
using UglyToad.PdfPig.Parser;

namespace Bodkin.Cli.Input.Documents;

/// <summary>
/// Bounds how deep and how often the forms of a page draw each other. The content of the page, and of each form, is handed to
/// the parser as one operation, which keeps count as it runs.
/// </summary>
internal sealed class PdfForms(IPageContentParser parser, PdfLinks links) : IPageContentParser
{
    private const int MostDepth = 100;

    // A byte may be a letter, for which the parser holds some 300 bytes.
    private const int MostRepeatedBytes = 4 << 20;

    private int _depth;
    private long _repeatedBytes;

    /// <summary>Whether the page was cut short. An exception would leave its resources in force for the pages after it.</summary>
    public bool HasRefused { get; private set; }

    public void StartPage() => (_depth, _repeatedBytes, HasRefused) = (0, 0, false);

    public IReadOnlyList<IGraphicsStateOperation> Parse(int pageNumber, IInputBytes inputBytes, ILog log)
    {
        var operations = parser.Parse(pageNumber, inputBytes, log);
        var content = new Content(this, operations, inputBytes.Length);

        // A Type 3 glyph is never run, only searched for its box.
        return operations.OfType<Type3SetGlyphWidthAndBoundingBox>().FirstOrDefault() is { } box ? [box, content] : [content];
    }

    private void Draw(IReadOnlyList<IGraphicsStateOperation> operations, long repeatedBytes, IOperationContext context)
    {
        _repeatedBytes += repeatedBytes;
        HasRefused |= _depth > MostDepth || _repeatedBytes > MostRepeatedBytes;
        _depth++;
        foreach (var operation in operations)
        {
            if (HasRefused || (operation is InvokeNamedXObject drawn && !links.XObjectEnds(drawn.Name)))
            {
                HasRefused = true;
                break;
            }

            operation.Run(context);
        }

        _depth--;
    }

    private sealed class Content(PdfForms owner, IReadOnlyList<IGraphicsStateOperation> operations, long length)
        : IGraphicsStateOperation
    {
        private readonly bool _mayShowText = operations.Any(operation => operation is InvokeNamedXObject
            or ShowText or ShowTextsWithPositioning or MoveToNextLineShowText or MoveToNextLineShowTextWithSpacing);

        private bool _hasRun;

        public string Operator => "";

        public void Run(IOperationContext operationContext)
        {
            // A chart may draw its marker a million times; once is enough to tell that it holds no text.
            if (!_hasRun || _mayShowText)
            {
                long repeatedBytes = _hasRun ? length : 0;
                _hasRun = true;
                owner.Draw(operations, repeatedBytes, operationContext);
            }
        }

        public void Write(Stream stream) => throw new NotSupportedException();
    }
}
