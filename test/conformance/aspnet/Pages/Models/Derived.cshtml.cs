public class ModelsDerivedModel : EchoPage
{
    public class Part { [MaxLength(4)] public string? Name { get; set; } }
    public class Stock : Dictionary<string, int> { }
    public class Tags : HashSet<string> { }
    public class Parts : List<Part> { }
    public class Keyed<T> : Dictionary<int, T> { }
    public class Bins : Keyed<Part> { }
    public class Store { public Stock Stock { get; set; } = []; public Tags Tags { get; set; } = []; public Parts? Parts { get; set; } }

    IActionResult Typed(object value) => Echo(new { type = value.GetType().Name, value });

    public IActionResult OnPostStock(Stock stock) => Typed(stock);
    public IActionResult OnPostTags(Tags tags) => Typed(tags);
    public IActionResult OnPostParts(Parts parts) => Typed(parts);
    public IActionResult OnPostBins(Bins bins) => Typed(bins);
    public IActionResult OnPostStore(Store store) => Typed(store);
    public IActionResult OnPostBody([FromBody] Store store) => Typed(store);
}
