public class ModelsUpdateModel : EchoPage
{
    public class Item { [MaxLength(4)] public string? Name { get; set; } public int Count { get; set; } }
    public class Shelf { public List<Item> Items { get; set; } = [new() { Name = "old", Count = 7 }]; }

    async Task<IActionResult> Update<T>(T model, string prefix) where T : class =>
        Echo(new { updated = await TryUpdateModelAsync(model, prefix), value = model });

    static List<Item> Stored() => [new() { Name = "old", Count = 7 }, new() { Name = "aged", Count = 8 }];

    public Task<IActionResult> OnPostRowsAsync() => Update(Stored(), "rows");
    public Task<IActionResult> OnPostBareAsync() => Update(Stored(), "");
    public Task<IActionResult> OnPostNumbersAsync() => Update(new List<int> { 7, 8, 9 }, "ids");
    public Task<IActionResult> OnPostSetAsync() => Update(new HashSet<int> { 7 }, "ids");
    public Task<IActionResult> OnPostMapAsync() => Update(new Dictionary<string, int> { ["old"] = 7 }, "stock");
    public Task<IActionResult> OnPostRecordAsync() => Update(new Dictionary<string, Item> { ["old"] = new() { Count = 7 } }, "stock");
    public Task<IActionResult> OnPostShelfAsync() => Update(new Shelf(), "shelf");
}
