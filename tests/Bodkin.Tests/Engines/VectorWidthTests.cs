using Bodkin.Tests.Harness;
using Bodkin.Vectors;

namespace Bodkin.Tests.Engines;

/// <summary>A runtime setting that is misspelt or retired is ignored in silence, so a run proves which width it got.</summary>
public sealed class VectorWidthTests
{
    [Fact]
    public void The_run_has_the_width_that_it_asked_for()
    {
        Assert.Contains(VectorWidth.Widest, Widths.Tested);
        Assert.Contains(VectorWidth.Describe(VectorWidth.Widest), Searcher.Create("needle").Plan);
    }
}
