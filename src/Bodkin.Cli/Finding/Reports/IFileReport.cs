using Bodkin.Cli.Finding.Hits;
using Bodkin.Cli.Finding.Windows;

namespace Bodkin.Cli.Finding.Reports;

/// <summary>Turns one file's windows, in order, into results.</summary>
internal interface IFileReport
{
    /// <summary>How many lines have been selected; or hits, where lines play no part.</summary>
    long Selected { get; }

    /// <summary>Returns false if the rest of the file cannot change the result.</summary>
    /// <param name="window">The next window.</param>
    /// <param name="marks">Hits that tell which lines match: a line does if one of them starts in it.</param>
    bool Take(Window window, ReadOnlySpan<FoundHit> marks);
}
