<p>Only prose.</p>
