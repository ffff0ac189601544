<div xmlns="http://www.tei-c.org/ns/1.0">
	<fs xml:id="a"><f name="r">x</f><f name="r">y</f></fs>
	<fs xml:id="a" feats="#gone"/>
</div>
